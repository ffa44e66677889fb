/* What each of the three programs does first. */
#pragma once

/* Sets the program's name, its language and the encoding of its output. */
void ant_program_start(const char *name);
