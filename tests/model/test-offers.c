/* What typed text is taken to mean. */
#include "model/offers.h"
#include "tests/support/builder.h"

#define LIMIT 24

static AntProject *project;
static AntId page;
static AntId timer;

static void set_up(void)
{
    project = ant_project_new();
    page = build_page(project, "Main");
    timer = build_block(project, page, "TON", "timer");
    AntDiagram *pump = build_copy(project, build_composite(project, "Pump"));
    ant_text_set(&pump->comment, "Trips unless it answers its start command");
    build_put(project, pump);
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "level", ANT_TYPE_INT, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "level_ok", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "pump5", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "always", ANT_TYPE_BOOL, "1");
}

static GArray *list(AntPinRef pin, const char *query, GError **problem)
{
    AntOfferScope scope = {page, ANT_ANY_ELEMENT, pin};
    return ant_project_list_offers(project, &scope, query, LIMIT, problem);
}

static void test_best_match_is_first(void)
{
    static const char *const cases[][2] = {
        {"and", "AND"},           {"и", "AND"},     {"сложение", "ADD"}, {" Ton ", "TON"},
        {"f0026-03", "F0026-03"}, {"pump", "Pump"}, {"LEVEL", "level"},  {"level_", "level_ok"},
        {"&lev", "&level"},       {"T#2s", "T#2s"}, {"start", "start"},  {"start command", "Pump"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GArray) offers = list((AntPinRef){0}, cases[i][0], NULL);
        g_assert_cmpuint(offers->len, >, 0);
        g_assert_cmpstr(g_array_index(offers, AntOffer, 0).text, ==, cases[i][1]);
    }
}

static void test_new_tag_takes_the_next_cell(void)
{
    g_autoptr(GArray) free_offers = list((AntPinRef){0}, "flow : integer", NULL);
    const AntTag *flow = g_array_index(free_offers, AntOffer, 0).tag;
    g_assert_cmpstr(flow->name, ==, "flow");
    g_assert_cmpint(flow->type, ==, ANT_TYPE_INT);
    g_assert_cmpint(flow->address, ==, 1);

    /* No buffer holds a TIME. */
    g_autoptr(GArray) offers = list((AntPinRef){timer, ANT_SIDE_OUTPUT, "ET"}, "so_far", NULL);
    const AntOffer *offer = &g_array_index(offers, AntOffer, 0);
    g_assert_cmpint(offer->kind, ==, ANT_OFFER_NEW_TAG);
    g_assert_cmpint(offer->element, ==, ANT_ELEMENT_OUTPUT_CONTACT);
    g_assert_cmpint(offer->tag->kind, ==, ANT_TAG_VARIABLE);
    g_assert_cmpint(offer->tag->type, ==, ANT_TYPE_TIME);
}

/* Enter must never link something else than what was named. */
static void test_misfit_is_refused_with_a_reason(void)
{
    const struct {
        AntPinRef pin;
        const char *query;
    } cases[] = {
        {{timer, ANT_SIDE_INPUT, "IN"}, "5"},
        {{timer, ANT_SIDE_INPUT, "IN"}, "level"},
        {{timer, ANT_SIDE_INPUT, "IN"}, "new:REAL"},
        {{timer, ANT_SIDE_OUTPUT, "Q"}, "always"},
        {{timer, ANT_SIDE_OUTPUT, "Q"}, "TRUE"},
        {{0}, "new:BOL"},
        {{0}, "&always"},
        {{0}, "a%b"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) problem = NULL;
        g_autoptr(GArray) offers = list(cases[i].pin, cases[i].query, &problem);
        g_test_message("%s", cases[i].query);
        g_assert_cmpuint(offers->len, ==, 0);
        g_assert_nonnull(problem);
    }
}

static void test_composite_is_not_offered_within_itself(void)
{
    AntOfferScope scope = {ant_project_find_diagram(project, "Pump")->object.id, ANT_ANY_ELEMENT};
    g_autoptr(GArray) offers = ant_project_list_offers(project, &scope, "Pump", LIMIT, NULL);
    for (guint i = 0; i < offers->len; i++) {
        g_assert_null(g_array_index(offers, AntOffer, i).composite);
    }
    g_assert_cmpuint(offers->len, >, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    set_up();
    g_test_add_func("/offers/order", test_best_match_is_first);
    g_test_add_func("/offers/new-tag", test_new_tag_takes_the_next_cell);
    g_test_add_func("/offers/misfit", test_misfit_is_refused_with_a_reason);
    g_test_add_func("/offers/recursion", test_composite_is_not_offered_within_itself);
    int status = g_test_run();
    ant_project_free(project);
    return status;
}
