/* Reads literals, in any locale: Scorpio's (#5, #-1.5, #0x1F, #a2.33, with or without the #) and
 * those of IEC 61131-3 (TRUE, 16#1F, 1_000, T#1m30s, INT#5). */
#pragma once

#include "model/types.h"

/* Reads `text` as a value of `type`. The error quotes the text and gives the allowed values. */
gboolean ant_literal_parse(const char *text, AntType type, AntValue *value, GError **error);

/* As ant_literal_parse(), for a value given to a running algorithm: a bare number is also a TIME
 * in milliseconds, and nan and inf are reals, so all that ant_value_format() prints reads back. */
gboolean ant_literal_parse_input(const char *text, AntType type, AntValue *value, GError **error);

/* The types that `text` is a valid value of; empty when it is no literal. */
AntTypeSet ant_literal_get_types(const char *text);

/* Whether `text` is meant as a literal, valid or not, and so cannot be a name. */
gboolean ant_literal_is_meant(const char *text);
