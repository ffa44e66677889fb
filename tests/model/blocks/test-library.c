/* What holds for the library as a whole: names, searching and help. */
#include "model/blocks/help.h"
#include "model/blocks/suggestions.h"
#include "model/signature.h"
#include "tests/model/blocks/suites.h"

static void claim_name(GHashTable *names, const char *name)
{
    if (!g_hash_table_add(names, g_ascii_strup(name, -1))) {
        g_error("%s is used twice", name);
    }
}

static void check_pins(const AntLibraryEntry *entry)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(AntSignature) signature = ant_signature_of_entry(entry, ANT_MAX_PINS, TRUE);
    for (AntSide side = 0; side < ANT_SIDE_COUNT; side++) {
        for (guint i = 0; i < signature->counts[side]; i++) {
            claim_name(names, signature->pins[side][i].name);
            g_assert_cmpstr(signature->pins[side][i].help, !=, "");
            g_assert_cmpuint(signature->pins[side][i].types, !=, 0);
        }
    }
    for (guint i = 0; i < ant_pin_definitions_count(entry->block->state); i++) {
        claim_name(names, entry->block->state[i].name);
    }
}

static void test_definitions(void)
{
    const GPtrArray *entries = ant_library_get_entries();
    for (guint i = 0; i < entries->len; i++) {
        const AntLibraryEntry *entry = entries->pdata[i];
        const AntBlock *block = entry->block;
        g_assert_true(ant_library_find(entry->name, NULL) == entry);
        g_assert_true(entry->code == NULL || ant_library_find(entry->code, NULL) == entry);
        g_assert_true(ant_library_find_block(block->name) == block);
        g_assert_true(entry->title != NULL && entry->russian_title != NULL && block->help != NULL);
        g_assert_true((block->kernel == NULL) == ((block->flags & ANT_BLOCK_FEEDBACK) != 0));
        g_assert_true(block->time_overload == NULL || ant_library_find_block(block->time_overload));
        if (entry->variant != NULL) {
            AntTypeSet open = ANT_TYPE_BIT(ANT_TYPE_NONE);
            g_assert_true(ant_type_is_in(entry->variant->type, block->types | open));
            g_assert_true(ant_type_is_in(entry->variant->second, block->second_types | open));
        }
        check_pins(entry);
    }
}

static void test_find(void)
{
    guint count = 1;
    g_assert_cmpstr(ant_library_find("ton", &count)->name, ==, "TON");
    g_assert_cmpuint(count, ==, 0);
    g_assert_cmpstr(ant_library_find("f0040-05", &count)->block->name, ==, "ADD");
    g_assert_cmpuint(count, ==, 5);
    g_assert_cmpstr(ant_library_find("F0026-2", &count)->block->name, ==, "AND");
    g_assert_cmpuint(count, ==, 2);
    static const char *const unknown[] = {"",         "F",      "F0040-", "F0040-01", "F0040-33",
                                          "F0001-02", "ADD-02", "F0998",  "MOVE_IF",  "\xff"};
    for (guint i = 0; i < G_N_ELEMENTS(unknown); i++) {
        g_assert_null(ant_library_find(unknown[i], NULL));
    }
}

static void test_state(void)
{
    g_assert_true(ant_block_has_state(ant_library_find_block("SR")));
    g_assert_true(ant_block_has_state(ant_library_find_block("R_TRIG")));
    g_assert_true(ant_block_has_state(ant_library_find_block("FLASH")));
    g_assert_false(ant_block_has_state(ant_library_find_block("DIV")));
}

static void test_search(void)
{
    const AntLibraryEntry *entry = ant_library_find("F0094", NULL);
    g_assert_true(ant_library_entry_matches(entry, ""));
    g_assert_true(ant_library_entry_matches(entry, "reset  RECEIVER"));
    g_assert_true(ant_library_entry_matches(entry, "ПРИЕМНИК сброс"));
    g_assert_true(ant_library_entry_matches(entry, "f009"));
    g_assert_false(ant_library_entry_matches(entry, "receiver float"));
    g_assert_true(ant_library_entry_matches(ant_library_find("F0040", NULL), "F0040-02"));
}

static void test_suggestions(void)
{
    static const char *const cases[][2] = {
        {"limti", "LIMIT"},
        {"RTRIG", "R_TRIG"},
        {"INT_TO_RAEL", "INT_TO_REAL"},
        {"F0040-99", "F0040"},
        {"counter", "CTU, CTD, CTUD, READ_COUNTER, READ_COUNTERS"},
        {"TELEPORT", NULL},
        {"", NULL},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *suggestions = ant_library_dup_suggestions(cases[i][0]);
        g_assert_cmpstr(suggestions, ==, cases[i][1]);
    }
}

static void test_help(void)
{
    g_autofree char *text = ant_block_help_dup_text(ant_library_find("F0040", NULL), 3);
    g_assert_true(g_str_has_prefix(text, "F0040-03: Addition (INTEGER)\n"));
    g_assert_nonnull(strstr(text, "  I03  input   INT  A term\n  I    output  INT  The sum\n"));
    g_autofree char *assumed = ant_block_help_dup_description(ant_library_find("F0027", NULL));
    g_assert_nonnull(strstr(assumed, "a bitwise AND is assumed"));
}

static void test_reference_is_current(void)
{
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "docs", "blocks.md", NULL);
    g_autofree char *reference = ant_block_help_dup_reference();
    g_autofree char *stored = NULL;
    g_assert_true(g_file_get_contents(path, &stored, NULL, NULL));
    if (!g_str_equal(stored, reference)) {
        g_test_fail_printf("Out of date: run antares blocks --markdown > docs/blocks.md");
    }
}

void add_library_tests(void)
{
    g_test_add_func("/blocks/library/definitions", test_definitions);
    g_test_add_func("/blocks/library/find", test_find);
    g_test_add_func("/blocks/library/state", test_state);
    g_test_add_func("/blocks/library/search", test_search);
    g_test_add_func("/blocks/library/suggestions", test_suggestions);
    g_test_add_func("/blocks/library/help", test_help);
    g_test_add_func("/blocks/library/reference-is-current", test_reference_is_current);
}
