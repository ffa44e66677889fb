/* The values of a device's fields: as bits of its registers, as numbers in their units, and as
 * text, which never follows the locale. */
#pragma once

#include "model/mksa/profile.h"

/* Up to the last of the 08M's system variables. */
#define ANT_MKSA_REGISTER_COUNT 0x1236

typedef struct {
    guint16 words[ANT_MKSA_TABLE_COUNT][ANT_MKSA_REGISTER_COUNT];
} AntMksaRegisters;

guint ant_mksa_field_count_channels(const AntMksaField *field);
guint ant_mksa_field_get_width(const AntMksaField *field);
/* Whether it is just on or off. */
gboolean ant_mksa_field_is_flag(const AntMksaField *field);
gboolean ant_mksa_field_is_writable(const AntMksaField *field);
/* The raw values that it may be given. */
void ant_mksa_field_get_range(const AntMksaField *field, gint64 *least, gint64 *most);
/* Translated: "Current, mA". */
char *ant_mksa_field_dup_title(const AntMksaField *field);
/* What may be written, for people: "4.4…1122.0", "J K L". */
char *ant_mksa_field_dup_choices(const AntMksaField *field);

/* The registers that hold any of its bits. The channel may be ANT_MKSA_ALL_CHANNELS. */
void ant_mksa_point_get_extent(AntMksaPoint point, guint *first, guint *count);
gint64 ant_mksa_get_raw(const AntMksaRegisters *registers, AntMksaPoint point);
/* Leaves the other bits of the registers as they are. */
void ant_mksa_set_raw(AntMksaRegisters *registers, AntMksaPoint point, gint64 raw);

double ant_mksa_raw_to_value(const AntMksaField *field, gint64 raw);
/* The nearest that fits its bits. */
gint64 ant_mksa_raw_from_value(const AntMksaField *field, double value);

char *ant_mksa_raw_format(const AntMksaField *field, gint64 raw);
/* The same, but an option by its translated title. */
char *ant_mksa_raw_display(const AntMksaField *field, gint64 raw);
/* Refuses what is outside its range or options. The error does not name the field. */
gboolean ant_mksa_raw_parse(const AntMksaField *field, const char *text, gint64 *raw,
                            GError **error);
/* A finite number with a point or a comma, or in hex after 0x. */
gboolean ant_mksa_parse_number(const char *text, double *number, GError **error);

/* Appends a line NAME=VALUE for the channel, or for each with ANT_MKSA_ALL_CHANNELS. */
void ant_mksa_append_lines(const AntMksaRegisters *registers, AntMksaPoint point, GString *lines);
