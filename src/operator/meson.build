core_sources += files('operator.c', 'preconditioner.c', 'sphere.c')
simd_sources += files('simd/kernels.c')
subdir('linear')
subdir('general')
subdir('body')

# The last folder with inner loops compiles them all, once for each instruction set.
simd_variants = {'portable': []}
if with_avx
  simd_variants += {'avx2': ['-mavx2', '-mfma'], 'avx512': ['-mavx512f', '-mavx512dq', '-mfma']}
endif
simd_args = ['-ffp-contract=fast']
if get_option('b_sanitize') != 'none'
  # Watching the kernels' own variables would push every vector out of its register, and make the
  # tests several times slower. Their accesses to the heap are still checked.
  simd_args += cc.get_supported_arguments(
    '--param=asan-stack=0',
    '-fno-sanitize=alignment,bounds,null,object-size,pointer-overflow,thread',
  ) + ['-fno-sanitize-address-use-after-scope']
endif
foreach variant, flags : simd_variants
  # All come from the same source, and watching one of them saves minutes of compiling.
  unwatched = get_option('b_sanitize') != 'none' and with_avx and variant != 'avx2'
  core_kernels += static_library('kernels-' + variant, simd_sources,
    c_args: flags + simd_args + ['-DHS_VARIANT=' + variant]
      + (unwatched ? ['-fno-sanitize=all', '-O0'] : []),
    include_directories: includes,
    dependencies: core_deps,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
