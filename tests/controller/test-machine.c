/* Forces, the safe state, and that no image which passes the verifier harms the machine. */

#include "model/bytes.h"
#include "model/completion.h"
#include "model/error.h"
#include "tests/support/bench.h"
#include "tests/support/builder.h"
#include "tests/support/plant.h"

#define MUTATIONS 20000

/* On two pages: count := count + 1; valve := count, through a contact and a transmitter. */
static Bench *new_plant(void)
{
    g_autoptr(AntProject) project = ant_project_new();
    AntId first = build_page(project, "First");
    AntId second = build_page(project, "Second");
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "count", ANT_TYPE_INT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "valve", ANT_TYPE_INT, "3");
    build_store(project, build_bound(project, first, "ADD", "sum", "IN1 count IN2 1"), "OUT",
                "count");
    build_store(project, build_bound(project, first, "MOVE", "near", "IN count"), "OUT", "valve");
    build_bound(project, second, "MOVE", "far", "IN count");
    build_bound(project, second, "F0013", "", "I count Addr &valve");
    AntId other = build_bound(project, second, "ADD", "other", "IN1 1 IN2 1");
    BUILD_SET(project, AntElement, other, has_enable, TRUE);
    build_bound(project, second, "SR", "latch", "S1 FALSE R FALSE");

    AntId composite = build_composite(project, "Motor");
    build_tag(project, composite, ANT_TAG_COMPOSITE_INPUT, "Start", ANT_TYPE_BOOL, NULL);
    build_bound(project, composite, "TON", "timer", "IN Start PT T#100ms");
    build_bound(project, second, "Motor", "motor1", "Start TRUE");
    build_bound(project, second, "Motor", "motor2", "Start TRUE");
    return bench_new(project);
}

static void test_forced_tag_holds_for_every_reader(void)
{
    g_autoptr(Bench) bench = new_plant();
    bench_force(bench, "count", "100");
    bench_run(bench, 3);
    assert_text(bench_read(bench, "count near.OUT far.OUT sum.OUT"), "100 100 100 101");
    bench_release(bench, "count");
    assert_text(bench_trace(bench, "count", 2), "102 103");
    g_assert_cmpuint(ant_machine_count_forces(bench->machine), ==, 0);
}

static void test_forced_input_is_one_blocks_own(void)
{
    g_autoptr(Bench) bench = new_plant();
    bench_force(bench, "near.IN", "-5");
    bench_force(bench, "sum.IN2", "10");
    bench_run(bench, 2);
    assert_text(bench_read(bench, "near.IN near.OUT far.IN far.OUT other.OUT"), "-5 -5 20 20 2");
    ant_machine_release_all(bench->machine);
    assert_text(bench_trace(bench, "near.OUT", 1), "21");
}

static void test_forced_output_reaches_the_buffer(void)
{
    g_autoptr(Bench) bench = new_plant();
    bench_force(bench, "valve", "77");
    bench_run(bench, 2);
    assert_text(bench_read(bench, "out.integer[3]"), "77");
    g_assert_true(ant_machine_is_forced(bench->machine, bench_find(bench, "out.integer[3]")));
    g_assert_cmpint(ant_machine_read_unforced(bench->machine, bench_find(bench, "valve")).integer,
                    ==, 2);
    bench_release(bench, "out.integer[3]");
    assert_text(bench_trace(bench, "valve", 1), "3");
}

static void test_force_leaves_no_trace_in_a_latch(void)
{
    g_autoptr(Bench) bench = new_plant();
    bench_force(bench, "latch.Q1", "1");
    assert_text(bench_trace(bench, "latch.Q1", 2), "1 1");
    bench_release(bench, "latch.Q1");
    assert_text(bench_trace(bench, "latch.Q1", 2), "0 0");
}

static void test_instances_are_forced_apart(void)
{
    g_autoptr(Bench) bench = new_plant();
    bench_force(bench, "motor1.Start", "0");
    bench_run(bench, 3);
    assert_text(bench_read(bench, "motor1.timer.Q motor2.timer.Q"), "0 1");
    bench_force(bench, "motor1.timer.Q", "1");
    bench_force(bench, "motor2.timer.IN", "0");
    bench_run(bench, 1);
    assert_text(bench_read(bench, "motor1.timer.Q motor2.timer.Q"), "1 0");
}

static void test_limit_of_forces(void)
{
    g_autoptr(Bench) bench = new_plant();
    for (guint32 cell = ANT_MAX_FORCES; cell > 0; cell--) {
        g_assert_true(ant_machine_force(bench->machine,
                                        ant_handle_of_cell(ANT_BUFFER_INTERNAL, cell - 1),
                                        (AntValue){.integer = cell}));
    }
    AntHandle count = bench_find(bench, "count");
    g_assert_false(ant_machine_force(bench->machine, count, (AntValue){.integer = 1}));
    bench_write(bench, "internal[9]", "-9");
    assert_text(bench_read(bench, "internal[9]"), "10");
    bench_release(bench, "internal[500]");
    bench_force(bench, "count", "4");
    bench_release(bench, "internal[9]");
    assert_text(bench_read(bench, "internal[9] internal[500] internal[501] count"), "-9 0 502 4");
}

static void test_safe_state(void)
{
    g_autoptr(Bench) bench = new_plant();
    bench_force(bench, "out.logic[1]", "1");
    bench_force(bench, "in.logic[1]", "1");
    bench_run(bench, 2);
    ant_machine_clear_outputs(bench->machine);
    assert_text(bench_read(bench, "valve out.logic[1] in.logic[1] count"), "0 0 1 2");
    g_assert_cmpuint(ant_machine_count_forces(bench->machine), ==, 1);
}

static void test_inputs_cannot_be_written(void)
{
    g_autoptr(Bench) bench = new_plant();
    g_autoptr(GError) error = NULL;
    g_assert_false(
        ant_machine_check_write(bench->compilation->image, bench_find(bench, "sum.IN2"), &error));
    g_assert_nonnull(strstr(error->message, "“sum.IN2”"));
    g_assert_false(ant_machine_check_force(bench->compilation->image, ANT_NO_HANDLE, NULL));
}

static gboolean give_up(gpointer unused)
{
    return TRUE;
}

static AntImage *decode(const guint8 *data, gsize size, GError **error)
{
    g_autoptr(GBytes) bytes = g_bytes_new(data, size);
    return ant_image_decode(bytes, error);
}

static void test_endless_loop_is_abandoned(void)
{
    g_autoptr(AntImage) draft = ant_image_new();
    g_array_append_vals(draft->code, (guint32[]){ANT_OPCODE_JUMP | 1 << ANT_HEADER_COUNT_SHIFT, 0},
                        2);
    g_array_append_vals(draft->pages, &(AntImagePage){.period_ms = 1, .word_count = 2}, 1);
    g_array_append_vals(draft->symbols, &(AntSymbol){.parent = ANT_NO_INDEX, .name = "Main"}, 1);
    g_autoptr(GBytes) bytes = ant_image_encode(draft);
    g_autoptr(AntImage) image = ant_image_decode(bytes, NULL);
    g_autoptr(AntMachine) machine = ant_machine_new(image);
    ant_machine_set_overrun_check(machine, give_up, NULL);
    g_assert_false(ant_machine_scan(machine, 0, 0));
}

static void assert_refused(const guint8 *data, gsize size, AntError code, const char *cause)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(decode(data, size, &error));
    g_assert_error(error, ANT_ERROR, (int)code);
    g_assert_nonnull(strstr(error->message, cause));
}

static void test_bad_images_name_their_cause(void)
{
    g_autoptr(Bench) bench = new_plant();
    gsize size = 0;
    g_autofree guint8 *data =
        g_bytes_unref_to_data(g_bytes_ref(bench->compilation->image->bytes), &size);
    const gsize signature_size = 8;
    for (gsize length = 0; length < size; length++) {
        assert_refused(data, length, ANT_ERROR_DAMAGED,
                       length < signature_size ? "not a compiled" : "truncated");
    }
    data[size / 2] ^= 1;
    assert_refused(data, size, ANT_ERROR_DAMAGED, "checksum");
    data[signature_size]++;
    assert_refused(data, size, ANT_ERROR_NEWER, "newer format 2");
}

static void exercise(AntImage *image)
{
    g_autoptr(AntMachine) machine = ant_machine_new(image);
    ant_machine_set_overrun_check(machine, give_up, NULL);
    ant_machine_scan(machine, 0, 0);
    for (AntHandle handle = 0; handle < image->symbols->len; handle++) {
        g_free(ant_image_dup_name(image, handle));
        if (ant_machine_check_force(image, handle, NULL)) {
            ant_machine_force(machine, handle, ant_machine_read(machine, handle));
        }
    }
    ant_machine_scan(machine, 0, G_MAXINT64);
    ant_machine_release_all(machine);
    g_assert_cmpuint(ant_machine_count_forces(machine), ==, 0);
}

/* Each mutant gets a right checksum, so that it reaches the verifier. */
static void test_mutated_images_are_refused_or_harmless(void)
{
    g_autoptr(Bench) bench = new_plant();
    GBytes *original = bench->compilation->image->bytes;
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint accepted = 0;
    for (guint i = 0; i < MUTATIONS; i++) {
        g_autoptr(GByteArray) mutant = g_bytes_unref_to_array(g_bytes_ref(original));
        g_byte_array_set_size(mutant, mutant->len - sizeof(guint32));
        for (gint32 left = g_rand_int_range(random, 1, 4); left > 0; left--) {
            mutant->data[g_rand_int_range(random, 0, (gint32)mutant->len)] ^=
                1U << g_rand_int_range(random, 0, CHAR_BIT);
        }
        ant_bytes_put_u32(mutant, ant_crc32(mutant->data, mutant->len));
        g_autoptr(AntImage) image = decode(mutant->data, mutant->len, NULL);
        if (image != NULL) {
            accepted++;
            exercise(image);
        }
    }
    g_assert_cmpuint(accepted, >, 0);
    g_assert_cmpuint(accepted, <, MUTATIONS);
}

static char *complete(const AntImage *image, const char *text, guint limit)
{
    g_autoptr(GPtrArray) names = ant_image_complete(image, text, limit);
    g_ptr_array_add(names, NULL);
    return g_strjoinv(" ", (char **)names->pdata);
}

static void test_completion(void)
{
    g_autoptr(AntImage) image = plant_compile("plant", 1);
    assert_text(complete(image, "KEE", 2), "keep1 keep2");
    assert_text(complete(image, "le", 9), "level doubled");
    assert_text(complete(image, "dela", 9), "delay.");
    assert_text(complete(image, "main.delay.e", 1), "main.delay.ET");
    assert_text(complete(image, "in.int", 9), "in.integer[");
    assert_text(complete(image, "nothing.", 9), "");

    g_autoptr(AntProject) project = ant_project_new();
    build_bound(project, build_page(project, "main"), "ADD", "sum", "IN1 1 IN2 2");
    build_parameters(project, "slot.3=CT1ACI08");
    g_autoptr(Bench) bench = bench_new(project);
    assert_text(complete(bench->compilation->image, "sl", 9), "slot[3].");
    assert_text(complete(bench->compilation->image, "slot[3].in", 2),
                "slot[3].in[1] slot[3].in[2]");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/force/tag", test_forced_tag_holds_for_every_reader);
    g_test_add_func("/force/input", test_forced_input_is_one_blocks_own);
    g_test_add_func("/force/output", test_forced_output_reaches_the_buffer);
    g_test_add_func("/force/latch", test_force_leaves_no_trace_in_a_latch);
    g_test_add_func("/force/instances", test_instances_are_forced_apart);
    g_test_add_func("/force/limit", test_limit_of_forces);
    g_test_add_func("/machine/safe-state", test_safe_state);
    g_test_add_func("/machine/inputs-cannot-be-written", test_inputs_cannot_be_written);
    g_test_add_func("/machine/endless-loop", test_endless_loop_is_abandoned);
    g_test_add_func("/image/causes", test_bad_images_name_their_cause);
    g_test_add_func("/image/mutants", test_mutated_images_are_refused_or_harmless);
    g_test_add_func("/image/completion", test_completion);
    return g_test_run();
}
