/* The inverse of io/run/options.h: the command line that recreates settings or a run. */
#pragma once

#include "adapt/run.h"

/* Appends a word, after a space unless the command is empty, quoted if a shell needs that. */
void hs_command_append(GString *command, const char *word);

/* Appends the options in which the settings differ from the defaults. Numbers keep every bit. */
void hs_command_append_settings(GString *command, const HsSettings *settings);

/* "hypersphere-cli solve … --steps K", which recomputes the run as far as step `index`. NULL if no
 * command does, because a step before that one was marked by hand or had other settings, or a
 * program gave the data or the mesh: such a
 * run has to be saved, and drawn by "hypersphere-cli render". */
GString *hs_command_for_run(const HsRun *run, int index);
