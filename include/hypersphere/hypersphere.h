/* libhypersphere: the hypersingular integral equation on the sphere, solved adaptively with
 * spherical splines. This is the header to include.
 *
 * Pointers may be NULL only where they are called nullable, and `error` always. A call that breaks
 * such a rule logs a critical warning, does nothing, and sets no error. Points are three doubles
 * each: x, y and z. What is borrowed lives as long as the step that it came from. */
#pragma once

#include "hypersphere/error.h"
#include "hypersphere/monitor.h"
#include "hypersphere/options.h"
#include "hypersphere/run.h"
#include "hypersphere/step.h"
#include "hypersphere/system.h"
