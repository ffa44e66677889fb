/* Batching must not change a result. Random programs, whose statements read and overwrite a few
 * shared cells in every way, are compared with running the statements one by one. */

#include "tests/support/bench.h"
#include "tests/support/builder.h"

#define CELLS 6
#define STATEMENTS 120
#define CYCLES 5
#define PROGRAMS 40

typedef enum {
    KIND_ADD,
    KIND_SUB,
    KIND_MUL,
    KIND_ADD_IF_LESS,
    KIND_TAKE,
    KIND_TRANSMIT,
    KIND_RECEIVE,
    KIND_COUNT,
} Kind;

typedef struct {
    Kind kind;
    int left;
    int right;
    int result;
} Statement;

static const char *const names[CELLS] = {"a", "b", "c", "d", "e", "f"};

static void evaluate(const Statement *statement, gint16 *cells)
{
    int left = cells[statement->left];
    int right = cells[statement->right];
    int result = left;
    if (statement->kind == KIND_ADD || statement->kind == KIND_ADD_IF_LESS) {
        gboolean runs = statement->kind == KIND_ADD || left < right;
        result = runs ? left + right + 1 : cells[statement->result];
    } else if (statement->kind == KIND_SUB) {
        result = left - right;
    } else if (statement->kind == KIND_MUL) {
        result = left * 3;
    } else if (statement->kind == KIND_TAKE) {
        cells[statement->left] = 0;
    }
    cells[statement->result] = (gint16)(guint16)result;
}

static void draw_sum(AntProject *project, AntId page, const Statement *statement,
                     const char *inputs)
{
    AntId sum = build_bound(project, page, "ADD", "", inputs);
    BUILD_SET(project, AntElement, sum, input_count, 3);
    build_binding(project, sum, ANT_SIDE_INPUT, "IN3", "1");
    if (statement->kind == KIND_ADD_IF_LESS) {
        BUILD_SET(project, AntElement, sum, has_enable, TRUE);
        build_link(project, build_bound(project, page, "LT", "", inputs), "OUT", sum, "EN");
    }
    build_store(project, sum, "OUT", names[statement->result]);
}

static void draw(AntProject *project, AntId page, const Statement *statement)
{
    const char *left = names[statement->left];
    const char *result = names[statement->result];
    g_autofree char *both = g_strdup_printf("IN1 %s IN2 %s", left, names[statement->right]);
    g_autofree char *tripled = g_strdup_printf("IN1 %s IN2 3", left);
    g_autofree char *sent = g_strdup_printf("I %s Addr &%s", left, result);
    g_autofree char *fetched = g_strdup_printf("Addr &%s", left);
    switch (statement->kind) {
    case KIND_SUB:
        build_store(project, build_bound(project, page, "SUB", "", both), "OUT", result);
        break;
    case KIND_MUL:
        build_store(project, build_bound(project, page, "MUL", "", tripled), "OUT", result);
        break;
    case KIND_TAKE: {
        AntId contact = build_reader(project, page, left);
        BUILD_SET(project, AntElement, contact, reset_after_read, TRUE);
        build_store(project, contact, "OUT", result);
        break;
    }
    case KIND_TRANSMIT:
        build_bound(project, page, "F0100", "", sent);
        break;
    case KIND_RECEIVE:
        build_store(project, build_bound(project, page, "F0099", "", fetched), "I", result);
        break;
    default:
        draw_sum(project, page, statement, both);
    }
}

static void check_program(guint32 seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    for (int i = 0; i < CELLS; i++) {
        AntId tag = build_tag(project, ANT_NO_ID, ANT_TAG_INTERNAL, names[i], ANT_TYPE_INT, NULL);
        BUILD_SET(project, AntTag, tag, address, i);
    }
    Statement statements[STATEMENTS];
    for (int i = 0; i < STATEMENTS; i++) {
        statements[i].kind = g_rand_int_range(random, 0, KIND_COUNT);
        statements[i].left = g_rand_int_range(random, 0, CELLS);
        statements[i].right = g_rand_int_range(random, 0, CELLS);
        statements[i].result = g_rand_int_range(random, 0, CELLS);
        draw(project, page, &statements[i]);
    }
    g_autoptr(Bench) bench = bench_new(project);
    gint16 cells[CELLS] = {0};
    for (int cycle = 0; cycle < CYCLES; cycle++) {
        bench_run(bench, 1);
        for (int i = 0; i < STATEMENTS; i++) {
            evaluate(&statements[i], cells);
        }
        for (int i = 0; i < CELLS; i++) {
            g_assert_cmpint(ant_machine_read(bench->machine, bench_find(bench, names[i])).integer,
                            ==, cells[i]);
        }
    }
}

static void test_results_are_kept(void)
{
    for (guint32 seed = 1; seed <= PROGRAMS; seed++) {
        check_program(seed);
    }
}

static void test_like_blocks_share_a_batch(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId page = build_page(project, "Main");
    for (int i = 0; i < STATEMENTS; i++) {
        build_link(project, build_block(project, page, "TON", ""), "Q",
                   build_block(project, page, "NOT", ""), "IN");
    }
    g_autoptr(Bench) bench = bench_new(project);
    const AntImage *image = bench->compilation->image;
    AntInstruction timers = ant_image_get_instruction(image, 0);
    AntInstruction gates = ant_image_get_instruction(image, timers.end);
    g_assert_cmpuint(timers.count, ==, STATEMENTS);
    g_assert_cmpuint(gates.count, ==, STATEMENTS);
    g_assert_cmpuint(gates.end, ==, image->code->len);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/schedule/results-are-kept", test_results_are_kept);
    g_test_add_func("/schedule/like-blocks-share-a-batch", test_like_blocks_share_a_batch);
    return g_test_run();
}
