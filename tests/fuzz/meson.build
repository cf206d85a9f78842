# For each entry point, its parsers. The contents of an input choose among these, so that a parser's
# target is the entry point with that parser's folder of corpus/.
fuzz_parsers = {
  'data': ['table', 'gdf', 'gfc', 'coefficients', 'netcdf'],
  'mesh': ['off', 'obj', 'ply', 'stl', 'gmsh', 'points'],
  'formula': ['formula'],
  'options': ['options'],
  'run': ['run'],
}

foreach entry, parsers : fuzz_parsers
  replay = executable('replay-' + entry, entry + '.c', 'replay.c', dependencies: [support_dep, core_dep])
  foreach parser : parsers
    test('fuzz-corpus-' + parser, replay,
      args: meson.current_source_dir() / 'corpus' / parser,
      suite: 'library',
      env: test_env,
      protocol: 'tap',
    )
    if get_option('fuzzing')
      executable('fuzz-' + parser, entry + '.c',
        include_directories: include_directories('..'),
        dependencies: core_dep,
        link_args: '-fsanitize=fuzzer',
      )
    endif
  endforeach
endforeach
