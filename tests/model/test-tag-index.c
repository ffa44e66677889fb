/* Addresses as text, overlaps, and the index that follows a project's tags. */

#include "model/edits.h"
#include "model/tag-addresses.h"
#include "model/tag-index.h"
#include "model/tags.h"
#include "tests/support/builder.h"

#define RANDOM_EDITS 400
#define TAG_COUNT 12
#define CELL_COUNT 8

static void test_address_text(void)
{
    static const struct {
        AntTagKind kind;
        const char *typed;
        const char *shown; /* NULL when refused */
    } cases[] = {
        {ANT_TAG_INPUT, "7", "in.logic[7]"},
        {ANT_TAG_INPUT, "out.float[3]", "out.float[3]"},
        {ANT_TAG_INPUT, "-1", NULL},
        {ANT_TAG_INPUT, "", NULL},
        {ANT_TAG_VARIABLE, "internal[5]", "internal[5]"},
        {ANT_TAG_VARIABLE, "%QX0.1", "%QX0.1"},
        {ANT_TAG_VARIABLE, "7", NULL},
        {ANT_TAG_CONSTANT, "%QX0.1", NULL},
        {ANT_TAG_ATTRIBUTE, "4", "flash[4]"},
        {ANT_TAG_ATTRIBUTE, "flash[9]", "flash[9]"},
        {ANT_TAG_ATTRIBUTE, "flash[]", NULL},
        {ANT_TAG_ATTRIBUTE, "", ""},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AntTag) tag = ant_tag_new(ANT_NO_ID, cases[i].kind, "t", ANT_TYPE_BOOL);
        tag->retained = TRUE;
        g_autofree char *shown = ant_tag_set_address_text(tag, cases[i].typed, NULL)
                                     ? ant_tag_dup_address_text(tag)
                                     : NULL;
        g_assert_cmpstr(shown, ==, cases[i].shown);
    }
}

static gboolean overlaps(const AntProject *project, AntId tag)
{
    return ant_tag_find_overlap(project, ant_project_get_tag(project, tag)) != NULL;
}

static AntId add_at(AntProject *project, AntId owner, AntTagKind kind, const char *address)
{
    g_autofree char *name = ant_project_suggest_name(project, owner, "t");
    AntTag *tag = ant_tag_new(owner, kind, name, ANT_TYPE_BOOL);
    tag->retained = kind == ANT_TAG_ATTRIBUTE;
    g_assert_true(ant_tag_set_address_text(tag, address, NULL));
    return build_put(project, tag);
}

static void test_overlaps(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId composite = build_composite(project, "Unit");
    g_assert_false(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_INPUT, "in.logic[1]")));
    g_assert_false(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_INPUT, "out.logic[1]")));
    g_assert_false(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_INPUT, "in.float[1]")));
    g_assert_true(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_INPUT, "in.logic[1]")));
    g_assert_false(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_VARIABLE, "%QX0.1")));
    g_assert_true(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_VARIABLE, "%qx0.1")));
    add_at(project, ANT_NO_ID, ANT_TAG_VARIABLE, "%I*");
    g_assert_false(overlaps(project, add_at(project, ANT_NO_ID, ANT_TAG_VARIABLE, "%I*")));
    g_assert_false(overlaps(project, add_at(project, composite, ANT_TAG_ATTRIBUTE, "1")));
    AntId flash = add_at(project, composite, ANT_TAG_ATTRIBUTE, "1");
    g_assert_true(overlaps(project, flash));
    build_parameters(project, "automatic_flash=1");
    g_assert_false(overlaps(project, flash));
}

/* What a list would show, brought up to date for the touched tags alone. */
typedef struct {
    AntTagIndex *index;
    GHashTable *touched;
    guint uses[TAG_COUNT];
    gboolean overlaps[TAG_COUNT];
} Follower;

static void follow(AntProject *project, const AntChange *changes, guint count, gpointer user_data)
{
    Follower *follower = user_data;
    ant_tag_index_apply(follower->index, changes, count, follower->touched);
}

static void edit_at_random(AntProject *project, AntId page, const AntId *tags)
{
    AntId id = tags[g_test_rand_int_range(0, TAG_COUNT)];
    const AntTag *tag = ant_project_get_tag(project, id);
    int choice = g_test_rand_int_range(0, TAG_COUNT);
    if (tag == NULL || choice == 0) {
        ant_project_undo(project);
    } else if (choice == 1) {
        ant_edit_delete(project, (AntId[]){id, tags[0]}, 2);
    } else if (choice % 2 == 0) {
        BUILD_SET(project, AntTag, id, address, g_test_rand_int_range(0, CELL_COUNT));
    } else {
        build_binding(project, build_block(project, page, "NOT", ""), ANT_SIDE_INPUT, "IN",
                      tag->name);
    }
}

static void test_index_agrees_with_a_survey(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    g_autoptr(AntTagIndex) index = ant_tag_index_new(project);
    g_autoptr(GHashTable) touched = g_hash_table_new(NULL, NULL);
    Follower follower = {index, touched};
    ant_project_add_observer(project, follow, &follower);
    AntId tags[TAG_COUNT];
    for (guint i = 0; i < TAG_COUNT; i++) {
        tags[i] = add_at(project, ANT_NO_ID, ANT_TAG_INPUT, "0");
    }
    ant_project_forget_history(project);
    for (guint edit = 0; edit < RANDOM_EDITS; edit++) {
        edit_at_random(project, page, tags);
        for (guint i = 0; i < TAG_COUNT; i++) {
            const AntTag *tag = ant_project_get_tag(project, tags[i]);
            if (g_hash_table_remove(touched, GUINT_TO_POINTER(tags[i]))) {
                follower.uses[i] = ant_tag_index_count_uses(index, tags[i]);
                follower.overlaps[i] = tag != NULL && ant_tag_index_find_overlap(index, tag);
            }
            g_autoptr(GArray) uses = ant_project_list_tag_uses(project, tags[i]);
            g_assert_cmpuint(follower.uses[i], ==, uses->len);
            g_assert_cmpint(follower.overlaps[i], ==, tag != NULL && overlaps(project, tags[i]));
            g_assert_true(tag != NULL || uses->len == 0);
        }
    }
    ant_project_remove_observer(project, follow, &follower);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tags/address-text", test_address_text);
    g_test_add_func("/tags/overlaps", test_overlaps);
    g_test_add_func("/tags/index", test_index_agrees_with_a_survey);
    return g_test_run();
}
