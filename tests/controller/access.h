/* Reaches the whole-number values of a scanner by name. */
#pragma once

#include "controller/scanner.h"

AntLiveValue make_value(const AntImage *image, const char *name, gint64 number);
gint64 read_number(AntScanner *scanner, const char *name);
/* Asserts that the scanner accepts it. */
void change_number(AntScanner *scanner, AntMessage command, const char *name, gint64 number);
