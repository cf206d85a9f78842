# Other rounding than this processor's best kernels give; every processor of its family runs these.
plain_kernels = {'HYPERSPHERE_KERNELS': 'portable'}
oldest_cores = {'x86_64': 'Prescott', 'aarch64': 'ARMV8'}
if host_machine.cpu_family() in oldest_cores
  plain_kernels += {'OPENBLAS_CORETYPE': oldest_cores[host_machine.cpu_family()]}
endif
add_test_setup('portable', env: plain_kernels, timeout_multiplier: 2)

add_test_setup('opengl', env: {'GSK_RENDERER': 'opengl'}, timeout_multiplier: 3)

subdir('support')
subdir('unit')
subdir('cli')
subdir('python')
subdir('web')
subdir('gui')
subdir('fuzz')
subdir('bench')
