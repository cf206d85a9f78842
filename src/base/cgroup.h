/* The memory limits of control groups, which containers, systemd and batch queues set. */
#pragma once

/* The least that the groups of this process and their ancestors have left, in versions 1 and 2, in
 * bytes; infinite without a limit. `root` is the folder that holds proc and sys. */
double hs_cgroup_memory_left(const char *root);
