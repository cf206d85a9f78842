/* The files in which Linux reports on a process, under /proc and /sys. */
#pragma once

/* The lines of the file `name` in `folder`; none if it cannot be read. Free with g_strfreev. */
char **hs_proc_file_lines(const char *folder, const char *name);

/* The number that follows `key` at the start of a line, or NaN. */
double hs_proc_file_number(const char *folder, const char *name, const char *key);
