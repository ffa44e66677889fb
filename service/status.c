#include "service/status.h"

#include "service/messages.h"

#define NUMBER_TEXT_SIZE sizeof "FFFFFFFF"

typedef enum {
    FIELD_TEXT,
    FIELD_NUMBER,
    FIELD_FLAG,
    FIELD_CHECKSUM,
    FIELD_LONG_NUMBER,
} FieldKind;

typedef struct {
    const char *key; /* NULL for a field that is not printed */
    FieldKind kind;
    glong offset;
    const char *const *words; /* for the numbers from 0, NULL-terminated */
} Field;

static const char *const kernel_words[] = {"stopped", "running", "fault", NULL};
static const char *const algorithm_words[] = {"none", "stopped", "running", NULL};
static const char *const role_words[] = {"viewer", "operator", "engineer", NULL};
static const char *const standby_words[] = {"none", "prime", "backup", NULL};

#define AT(member) G_STRUCT_OFFSET(AntStatus, member)

/* In the order of the link. Add to the end. */
static const Field fields[] = {
    {"controller-version", FIELD_TEXT, AT(controller_version)},
    {"protocol-version", FIELD_NUMBER, AT(protocol_version)},
    {"image-format", FIELD_NUMBER, AT(image_format)},
    {"address", FIELD_NUMBER, AT(address)},
    {"kernel", FIELD_NUMBER, AT(kernel), kernel_words},
    {"algorithm", FIELD_NUMBER, AT(algorithm), algorithm_words},
    {"error-code", FIELD_NUMBER, AT(error_code)},
    {"error", FIELD_TEXT, AT(error)},
    {"name", FIELD_TEXT, AT(name)},
    {"version", FIELD_TEXT, AT(version)},
    {"checksum", FIELD_CHECKSUM, AT(checksum)},
    {"blocks", FIELD_NUMBER, AT(block_count)},
    {"period-ms", FIELD_NUMBER, AT(period_ms)},
    {"cycles", FIELD_LONG_NUMBER, AT(cycle_count)},
    {"last-scan-us", FIELD_LONG_NUMBER, AT(last_scan_time)},
    {"longest-scan-us", FIELD_LONG_NUMBER, AT(longest_scan_time)},
    {"late-wakeups", FIELD_LONG_NUMBER, AT(late_wakeups)},
    {"skipped-cycles", FIELD_LONG_NUMBER, AT(skipped_cycles)},
    {"block-faults", FIELD_LONG_NUMBER, AT(block_faults)},
    {"forces", FIELD_NUMBER, AT(force_count)},
    {NULL, FIELD_NUMBER, AT(force_revision)},
    {"store-fault", FIELD_TEXT, AT(store_fault)},
    {NULL, FIELD_NUMBER, AT(parameter_revision)},
    {"restart-needed", FIELD_FLAG, AT(needs_restart)},
    {"simulated-faults", FIELD_NUMBER, AT(simulated_fault_count)},
    {"source-bytes", FIELD_NUMBER, AT(source_size)},
    {NULL, FIELD_TEXT, AT(error_cause)},
    {"role", FIELD_NUMBER, AT(role), role_words},
    {"encrypted", FIELD_FLAG, AT(is_encrypted)},
    {"engineer", FIELD_TEXT, AT(engineer)},
    {"engineer-since", FIELD_TEXT, AT(engineer_since)},
    {NULL, FIELD_NUMBER, AT(has_hold)},
    {"port-fault", FIELD_TEXT, AT(port_fault)},
    {"standby", FIELD_NUMBER, AT(standby), standby_words},
    {"station", FIELD_NUMBER, AT(station)},
};

#define TEXT_OF(status, field) G_STRUCT_MEMBER(char *, status, (field)->offset)
#define NUMBER_OF(status, field) G_STRUCT_MEMBER(guint32, status, (field)->offset)
#define LONG_NUMBER_OF(status, field) G_STRUCT_MEMBER(guint64, status, (field)->offset)

void ant_status_free(AntStatus *status)
{
    for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
        if (field->kind == FIELD_TEXT) {
            g_free(TEXT_OF(status, field));
        }
    }
    g_free(status);
}

gboolean ant_status_has_rival(const AntStatus *status)
{
    return *status->engineer != '\0' && !status->has_hold;
}

gboolean ant_status_allows(const AntStatus *status, guint8 message)
{
    return ant_role_may_send(status->role, message) &&
           !(ant_message_needs_hold(message) && ant_status_has_rival(status));
}

void ant_status_put(const AntStatus *status, GByteArray *bytes)
{
    for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
        if (field->kind == FIELD_TEXT) {
            const char *text = TEXT_OF(status, field);
            ant_bytes_put_text(bytes, text != NULL ? text : "");
        } else if (field->kind == FIELD_LONG_NUMBER) {
            ant_bytes_put_u64(bytes, LONG_NUMBER_OF(status, field));
        } else {
            ant_bytes_put_u32(bytes, NUMBER_OF(status, field));
        }
    }
}

AntStatus *ant_status_read(AntReader *reader)
{
    AntStatus *status = g_new0(AntStatus, 1);
    for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
        if (field->kind == FIELD_TEXT) {
            TEXT_OF(status, field) = ant_reader_dup_text(reader);
        } else if (field->kind == FIELD_LONG_NUMBER) {
            LONG_NUMBER_OF(status, field) = ant_reader_get_u64(reader);
        } else {
            NUMBER_OF(status, field) = ant_reader_get_u32(reader);
        }
    }
    reader->failed |= status->role >= ANT_ROLE_COUNT;
    return status;
}

static AntFact describe(const AntStatus *status, const Field *field, char room[NUMBER_TEXT_SIZE])
{
    if (field->kind == FIELD_TEXT) {
        return (AntFact){field->key, ANT_FACT_TEXT, TEXT_OF(status, field)};
    }
    if (field->kind == FIELD_LONG_NUMBER) {
        return (AntFact){field->key, ANT_FACT_COUNT, .number = LONG_NUMBER_OF(status, field)};
    }
    guint32 number = NUMBER_OF(status, field);
    if (field->kind == FIELD_CHECKSUM) {
        g_snprintf(room, NUMBER_TEXT_SIZE, "%08X", number);
        return (AntFact){field->key, ANT_FACT_TEXT, room};
    }
    if (field->words != NULL && number < g_strv_length((char **)field->words)) {
        return (AntFact){field->key, ANT_FACT_TEXT, field->words[number]};
    }
    return (AntFact){field->key, field->kind == FIELD_FLAG ? ANT_FACT_FLAG : ANT_FACT_COUNT,
                     .number = number};
}

void ant_status_list(const AntStatus *status, void (*func)(AntFact fact, gpointer user_data),
                     gpointer user_data)
{
    for (const Field *field = fields; field < fields + G_N_ELEMENTS(fields); field++) {
        char room[NUMBER_TEXT_SIZE];
        if (field->key != NULL) {
            func(describe(status, field, room), user_data);
        }
    }
}
