/* Precompiled with -Db_pch=true, for builds that have no compiler cache. */
#include <gio/gio.h>
#include <math.h>
