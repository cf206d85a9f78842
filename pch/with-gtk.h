/* Precompiled with -Db_pch=true, for builds that have no compiler cache. */
#include <adwaita.h>
#include <math.h>
