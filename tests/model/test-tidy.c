/* Tidy: what it promises of any diagram, on seeded random ones, and how it draws the usual cases.
 */
#include "compiler/compiler.h"
#include "model/edits.h"
#include "model/flow.h"
#include "model/project-file.h"
#include "model/shape.h"
#include "model/tidy.h"
#include "tests/support/builder.h"

#define SEEDS 400
#define FRAME_SIDE 900
#define FRAME_PITCH 1000
#define NAMED_LINKS 3

typedef struct {
    AntProject *project;
    AntId page;
} Sheet;

static Sheet new_sheet(void)
{
    AntProject *project = ant_project_new();
    Sheet sheet = {project, build_page(project, "p")};
    build_tag(project, sheet.page, ANT_TAG_VARIABLE, "a", ANT_TYPE_BOOL, NULL);
    build_tag(project, sheet.page, ANT_TAG_VARIABLE, "a_longer_name", ANT_TYPE_BOOL, NULL);
    return sheet;
}

static void clear_sheet(Sheet *sheet)
{
    ant_project_free(sheet->project);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Sheet, clear_sheet)

static AntRectangle body_of(const Sheet *sheet, AntId id)
{
    return ant_shape_measure(sheet->project, ant_project_get_element(sheet->project, id));
}

static AntId put_at(const Sheet *sheet, AntId element, gint32 x, gint32 y)
{
    BUILD_SET(sheet->project, AntElement, element, position, ((AntPoint){x, y}));
    return element;
}

static AntId add_frame(const Sheet *sheet, AntRectangle area, const char *text)
{
    AntElement *frame = ant_element_new(sheet->page, ANT_ELEMENT_FRAME, (AntPoint){area.x, area.y});
    frame->width = area.width;
    frame->height = area.height;
    ant_text_set(&frame->comment, text);
    return build_put(sheet->project, frame);
}

static void tidy(const Sheet *sheet, const AntId *ids, guint count)
{
    g_autoptr(GError) error = NULL;
    ant_edit_tidy(sheet->project, sheet->page, ids, count, &error);
    g_assert_no_error(error);
}

static char *dup_order(const Sheet *sheet)
{
    g_autoptr(AntFlow) flow = ant_flow_new(sheet->project, sheet->page);
    GString *order = g_string_new("");
    for (guint i = 0; i < flow->order->len; i++) {
        g_string_append_printf(order, "%u ", ((const AntObject *)flow->order->pdata[i])->id);
    }
    return g_string_free(order, FALSE);
}

static gboolean is_frame(const AntElement *element)
{
    return element->kind == ANT_ELEMENT_FRAME;
}

/* Frames may hold things whole, and nothing else may meet. */
static void assert_no_overlaps(const Sheet *sheet, gboolean counts_frames)
{
    g_autoptr(GPtrArray) all = ant_project_list(sheet->project, ANT_OBJECT_ELEMENT, sheet->page);
    for (guint i = 0; i < all->len; i++) {
        AntRectangle one = ant_shape_measure(sheet->project, all->pdata[i]);
        for (guint k = 0; k < i; k++) {
            AntRectangle other = ant_shape_measure(sheet->project, all->pdata[k]);
            gboolean is_excused =
                !counts_frames && (is_frame(all->pdata[i]) || is_frame(all->pdata[k]));
            g_assert_true(is_excused || !ant_rectangle_intersects(one, other) ||
                          (is_frame(all->pdata[i]) && ant_rectangle_contains(one, other)) ||
                          (is_frame(all->pdata[k]) && ant_rectangle_contains(other, one)));
        }
    }
}

static void assert_frames_hold(const Sheet *sheet, const GPtrArray *before)
{
    for (guint i = 0; i < before->len; i++) {
        const AntElement *frame = before->pdata[i];
        for (guint k = 0; is_frame(frame) && k < before->len; k++) {
            const AntElement *other = before->pdata[k];
            if (ant_rectangle_contains(ant_shape_measure(sheet->project, frame),
                                       ant_shape_measure(sheet->project, other))) {
                g_assert_true(ant_rectangle_contains(body_of(sheet, frame->object.id),
                                                     body_of(sheet, other->object.id)));
            }
        }
    }
}

static void assert_straight(const Sheet *sheet, AntId id)
{
    const AntLink *link = ant_project_get_link(sheet->project, id);
    AntPoint from = ant_shape_get_link_end(sheet->project, &link->source, ANT_SIDE_OUTPUT);
    AntPoint to = ant_shape_get_link_end(sheet->project, &link->target, ANT_SIDE_INPUT);
    g_assert_cmpint(from.y, ==, to.y);
    g_assert_cmpint(from.x, <, to.x);
    g_assert_null(link->bends);
}

static gboolean one_in(GRand *random, gint32 chances)
{
    return g_rand_int_range(random, 0, chances) == 0;
}

static char *dup_random_tag(GRand *random)
{
    if (one_in(random, 4)) {
        return g_strdup_printf("link%d", g_rand_int_range(random, 0, NAMED_LINKS));
    }
    return g_strdup(g_rand_boolean(random) ? "a" : "a_longer_name");
}

static const char *pick_pin(GRand *random, const AntSignature *signature, AntSide side)
{
    return signature->pins[side][g_rand_int_range(random, 0, (gint32)signature->counts[side])].name;
}

static AntSignature *signature_of(const Sheet *sheet, AntId id)
{
    return ant_signature_of_element(sheet->project, ant_project_get_element(sheet->project, id));
}

/* Mostly from the blocks just before it, now and then from any: that makes networks and loops. */
static void wire_block(const Sheet *sheet, GRand *random, const GArray *blocks, gint32 index)
{
    AntProject *project = sheet->project;
    AntId block = g_array_index(blocks, AntId, index);
    g_autoptr(AntSignature) signature = signature_of(sheet, block);
    for (guint i = 0; i < signature->counts[ANT_SIDE_INPUT]; i++) {
        const char *input = signature->pins[ANT_SIDE_INPUT][i].name;
        g_autofree char *tag = dup_random_tag(random);
        gint32 from = one_in(random, 12) ? g_rand_int_range(random, 0, (gint32)blocks->len)
                                         : index - g_rand_int_range(random, 1, 4);
        if (from >= 0 && one_in(random, 3)) {
            AntId source = g_array_index(blocks, AntId, from);
            g_autoptr(AntSignature) other = signature_of(sheet, source);
            build_link(project, source, pick_pin(random, other, ANT_SIDE_OUTPUT), block, input);
        } else if (g_rand_boolean(random)) {
            build_link(project, build_reader(project, sheet->page, tag), "OUT", block, input);
        } else {
            build_binding(project, block, ANT_SIDE_INPUT, input, tag);
        }
    }
    while (g_rand_boolean(random)) {
        g_autofree char *tag = dup_random_tag(random);
        build_store(project, block, pick_pin(random, signature, ANT_SIDE_OUTPUT), tag);
    }
}

/* Every kind of thing that bears on the order, scattered over a square of four frames' room. */
static Sheet new_random_sheet(GRand *random)
{
    static const char *const types[] = {"AND", "NOT", "TON", "CTUD", "SR", "FEEDBACK"};
    Sheet sheet = new_sheet();
    for (guint i = 0; i < NAMED_LINKS; i++) {
        g_autofree char *name = g_strdup_printf("link%u", i);
        build_tag(sheet.project, sheet.page, ANT_TAG_NAMED_LINK, name, ANT_TYPE_NONE, NULL);
    }
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(AntId));
    for (gint32 i = g_rand_int_range(random, 1, 25); i > 0; i--) {
        const char *type = types[g_rand_int_range(random, 0, G_N_ELEMENTS(types))];
        g_autofree char *name = g_strdup_printf("the_instance_%d", i);
        AntId block = build_block(sheet.project, sheet.page, type, one_in(random, 2) ? name : "");
        BUILD_SET(sheet.project, AntElement, block, has_enable, one_in(random, 4));
        BUILD_SET(sheet.project, AntElement, block, order, one_in(random, 8) ? i % 3 : 0);
        g_array_append_val(blocks, block);
    }
    for (guint i = 0; i < blocks->len; i++) {
        wire_block(&sheet, random, blocks, (gint32)i);
    }
    g_autoptr(GPtrArray) all = ant_project_list(sheet.project, ANT_OBJECT_ELEMENT, sheet.page);
    gint32 step = g_rand_boolean(random) ? 1 : 250; /* the long one makes ties, and heaps */
    for (guint i = 0; i < all->len; i++) {
        gint32 x = g_rand_int_range(random, 0, 2 * FRAME_PITCH) / step * step;
        gint32 y = g_rand_int_range(random, 0, 2 * FRAME_PITCH) / step * step;
        put_at(&sheet, ((const AntObject *)all->pdata[i])->id, x, y);
    }
    return sheet;
}

static void add_three_frames(const Sheet *sheet)
{
    for (gint32 i = 0; i < 3; i++) {
        AntRectangle area = {i % 2 * FRAME_PITCH, i / 2 * FRAME_PITCH, FRAME_SIDE, FRAME_SIDE};
        add_frame(sheet, area, "Two lines\nof text");
    }
}

static void check_tidy(const Sheet *sheet, const GArray *ids)
{
    g_autoptr(GPtrArray) before = ant_project_list(sheet->project, ANT_OBJECT_ELEMENT, sheet->page);
    g_autoptr(AntProject) original = build_project_copy(sheet->project);
    g_auto(Sheet) twin = {build_project_copy(sheet->project), sheet->page};
    g_autofree char *old_order = dup_order(sheet);
    guint64 revision = ant_project_get_revision(sheet->project);
    tidy(sheet, (const AntId *)ids->data, ids->len);
    tidy(&twin, (const AntId *)ids->data, ids->len);
    g_autofree char *new_order = dup_order(sheet);
    g_assert_cmpstr(new_order, ==, old_order);
    g_assert_true(ant_project_equal(sheet->project, twin.project));
    assert_frames_hold(sheet, before);
    if (ant_project_get_revision(sheet->project) != revision) {
        ant_project_undo(sheet->project);
        g_assert_true(ant_project_equal(sheet->project, original));
        ant_project_redo(sheet->project);
    }
}

static void test_random_pages(void)
{
    g_autoptr(GArray) everything = g_array_new(FALSE, FALSE, sizeof(AntId));
    guint restless = 0;
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_auto(Sheet) sheet = new_random_sheet(random);
        if (seed % 2 == 1) {
            add_three_frames(&sheet);
        }
        g_test_message("seed %u", seed);
        check_tidy(&sheet, everything);
        assert_no_overlaps(&sheet, TRUE);
        guint64 revision = ant_project_get_revision(sheet.project);
        tidy(&sheet, NULL, 0);
        restless += ant_project_get_revision(sheet.project) != revision ? 1 : 0;
    }
    g_test_message("a second Tidy moved something on %u pages", restless);
    g_assert_cmpuint(restless, <=, SEEDS / 10);
}

static void test_random_selections(void)
{
    for (guint32 seed = 0; seed < SEEDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_auto(Sheet) sheet = new_random_sheet(random);
        if (seed % 2 == 1) {
            add_three_frames(&sheet);
        }
        tidy(&sheet, NULL, 0);
        g_autoptr(GArray) ids = g_array_new(FALSE, FALSE, sizeof(AntId));
        g_autoptr(GPtrArray) all = ant_project_list(sheet.project, ANT_OBJECT_ELEMENT, sheet.page);
        for (guint i = 0; i < all->len; i++) {
            if (one_in(random, 3)) {
                g_array_append_val(ids, ((const AntObject *)all->pdata[i])->id);
            }
        }
        g_test_message("seed %u", seed);
        check_tidy(&sheet, ids);
        assert_no_overlaps(&sheet, FALSE);
    }
}

static void test_chain_is_straight(void)
{
    g_auto(Sheet) sheet = new_sheet();
    AntProject *project = sheet.project;
    AntId store = build_writer(project, sheet.page, "a");
    AntId gate = build_block(project, sheet.page, "AND", "");
    AntId timer = build_bound(project, sheet.page, "TON", "delay", "PT T#1s");
    const AntId links[] = {
        build_link(project, gate, "OUT", store, "IN"),
        build_link(project, timer, "Q", gate, "IN2"),
        build_link(project, build_reader(project, sheet.page, "a"), "OUT", gate, "IN1"),
        build_link(project, build_reader(project, sheet.page, "a"), "OUT", timer, "IN"),
    };
    AntLink *bent = build_copy(project, links[0]);
    ant_link_set_bends(bent, (const AntPoint[]){{5, 5}, {5, 50}}, 2);
    build_put(project, bent);
    tidy(&sheet, NULL, 0);
    for (guint i = 0; i < G_N_ELEMENTS(links); i++) {
        assert_straight(&sheet, links[i]);
    }
    g_assert_cmpint(body_of(&sheet, gate).x % ANT_GRID, ==, 0);
    g_assert_cmpint(body_of(&sheet, gate).y % ANT_GRID, ==, 0);
}

static void test_feedback_stands_before_its_reader(void)
{
    g_auto(Sheet) sheet = new_sheet();
    AntId sum = build_bound(sheet.project, sheet.page, "ADD", "", "IN1 1");
    AntId feedback = build_block(sheet.project, sheet.page, "FEEDBACK", "");
    build_link(sheet.project, sum, "OUT", feedback, "IN");
    AntId link = build_link(sheet.project, feedback, "OUT", sum, "IN2");
    tidy(&sheet, NULL, 0);
    assert_straight(&sheet, link);
}

static void test_selection_stays_and_the_rest_gives_way(void)
{
    g_auto(Sheet) sheet = new_sheet();
    AntId heap[3];
    for (gint32 i = 0; i < 3; i++) {
        heap[i] = put_at(&sheet, build_block(sheet.project, sheet.page, "AND", ""), 500, 300 + i);
    }
    AntId above = put_at(&sheet, build_block(sheet.project, sheet.page, "AND", ""), 503, 7);
    AntId below = put_at(&sheet, build_block(sheet.project, sheet.page, "AND", ""), 500, 400);
    tidy(&sheet, heap, G_N_ELEMENTS(heap));
    g_assert_cmpint(body_of(&sheet, heap[0]).x, ==, 500);
    g_assert_cmpint(body_of(&sheet, heap[0]).y, ==, 300);
    g_assert_cmpint(body_of(&sheet, heap[2]).x, ==, 500);
    g_assert_cmpint(body_of(&sheet, above).x, ==, 503);
    g_assert_cmpint(body_of(&sheet, above).y, ==, 7);
    g_assert_cmpint(body_of(&sheet, below).y, >, ant_rectangle_bottom(body_of(&sheet, heap[2])));
}

static void test_frames_fit_their_contents(void)
{
    g_auto(Sheet) sheet = new_sheet();
    AntId outer = add_frame(&sheet, (AntRectangle){0, 0, 3000, 3000}, "Outer");
    AntId inner = add_frame(&sheet, (AntRectangle){900, 900, 1000, 1000}, "One\nTwo\nThree");
    AntId block = put_at(&sheet, build_block(sheet.project, sheet.page, "AND", ""), 1500, 1500);
    tidy(&sheet, &outer, 1);
    AntRectangle text = ant_shape_get_frame_text(body_of(&sheet, inner), "One\nTwo\nThree");
    g_assert_true(ant_rectangle_contains(body_of(&sheet, outer), body_of(&sheet, inner)));
    g_assert_true(ant_rectangle_contains(body_of(&sheet, inner), body_of(&sheet, block)));
    g_assert_cmpint(ant_rectangle_bottom(text), <=, body_of(&sheet, block).y);
    g_assert_cmpint(body_of(&sheet, outer).width, <, 3 * body_of(&sheet, block).width);
}

static void test_long_chain_is_folded(void)
{
    const guint length = 4263;
    const gint32 widest = 2000;
    g_auto(Sheet) sheet = new_sheet();
    AntId previous = build_reader(sheet.project, sheet.page, "a");
    for (guint i = 0; i < length; i++) {
        AntId block = build_block(sheet.project, sheet.page, "NOT", "");
        build_link(sheet.project, previous, "OUT", block, "IN");
        previous = block;
    }
    tidy(&sheet, NULL, 0);
    g_autoptr(GPtrArray) all = ant_project_list(sheet.project, ANT_OBJECT_ELEMENT, sheet.page);
    g_assert_cmpint(ant_shape_enclose(sheet.project, all).width, <, widest);
}

static void test_edge_of_the_world_is_refused(void)
{
    g_auto(Sheet) sheet = new_sheet();
    for (guint i = 0; i < 2; i++) {
        put_at(&sheet, build_block(sheet.project, sheet.page, "AND", ""), 0, ANT_MAX_COORDINATE);
    }
    guint64 revision = ant_project_get_revision(sheet.project);
    g_autoptr(GError) error = NULL;
    g_assert_false(ant_edit_tidy(sheet.project, sheet.page, NULL, 0, &error));
    g_assert_nonnull(strstr(error->message, "no room"));
    g_assert_cmpuint(ant_project_get_revision(sheet.project), ==, revision);
}

/* So a plant need not be loaded again because its drawing was tidied. */
static void test_image_stays_the_same(void)
{
    const char *path = g_test_get_filename(G_TEST_DIST, "resources/examples/tank-level.xml", NULL);
    g_autoptr(AntProject) project = ant_project_open(path, NULL, NULL);
    g_autoptr(AntCompilation) before = ant_compile(project, NULL);
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        Sheet sheet = {project, ((const AntObject *)diagrams->pdata[i])->id};
        tidy(&sheet, NULL, 0);
        guint64 revision = ant_project_get_revision(project);
        tidy(&sheet, NULL, 0);
        g_assert_cmpuint(ant_project_get_revision(project), ==, revision);
    }
    g_assert_cmpstr(ant_project_get_undo_label(project), ==, "Tidy");
    g_autoptr(AntCompilation) after = ant_compile(project, NULL);
    g_assert_true(g_bytes_equal(before->image->bytes, after->image->bytes));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tidy/chain-is-straight", test_chain_is_straight);
    g_test_add_func("/tidy/feedback", test_feedback_stands_before_its_reader);
    g_test_add_func("/tidy/selection", test_selection_stays_and_the_rest_gives_way);
    g_test_add_func("/tidy/frames", test_frames_fit_their_contents);
    g_test_add_func("/tidy/long-chain-is-folded", test_long_chain_is_folded);
    g_test_add_func("/tidy/edge-of-the-world", test_edge_of_the_world_is_refused);
    g_test_add_func("/tidy/image-stays-the-same", test_image_stays_the_same);
    g_test_add_func("/tidy/random-selections", test_random_selections);
    g_test_add_func("/tidy/random-pages", test_random_pages);
    return g_test_run();
}
