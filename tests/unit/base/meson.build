core_tests += ['cgroup']
