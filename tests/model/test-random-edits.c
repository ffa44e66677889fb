/* Any run of edits, undone, gives the starting project; redone, saved and reopened, the final one.
 * On the way, every state has integrity and can be compiled without harm. */

#include <glib/gstdio.h>

#include "compiler/compiler.h"
#include "model/edits.h"
#include "model/extract.h"
#include "model/fragment.h"
#include "model/integrity.h"
#include "model/link-edits.h"
#include "model/project-file.h"
#include "model/replace.h"
#include "model/tags.h"
#include "tests/support/builder.h"

#define SEEDS 25
#define EDITS 300
#define EDITS_BETWEEN_COMPILATIONS 10
#define MOST_SELECTED 5
#define EXTENT 3000

typedef struct {
    AntProject *project;
    GRand *random;
    AntId diagram;
} Run;

#define PICK(run, ...) pick_text((run), (const char *const[]){__VA_ARGS__, NULL})

static gint32 roll(const Run *run, guint count)
{
    return g_rand_int_range(run->random, 0, (gint32)count);
}

static const char *pick_text(const Run *run, const char *const *texts)
{
    return texts[roll(run, g_strv_length((char **)texts))];
}

static AntPoint pick_point(const Run *run)
{
    gint32 x = roll(run, EXTENT);
    return (AntPoint){x, roll(run, EXTENT)};
}

static const char *pick_name(const Run *run)
{
    return PICK(run, "a1", "a2", "b1", "B2", "c", "насос", "Alarm-2", "IN", "OUT", "not a name");
}

/* Elements and links come from the present diagram, and the others from anywhere. */
static gconstpointer pick(const Run *run, AntObjectKind kind)
{
    g_autoptr(GPtrArray) objects = kind >= ANT_OBJECT_ELEMENT
                                       ? ant_project_list(run->project, kind, run->diagram)
                                       : ant_project_list_all(run->project, kind);
    return objects->len == 0 ? NULL : objects->pdata[roll(run, objects->len)];
}

static AntId pick_id(const Run *run, AntObjectKind kind)
{
    const AntObject *object = pick(run, kind);
    return object != NULL ? object->id : ANT_NO_ID;
}

static AntPinRef pick_pin(const Run *run, AntSide side)
{
    const AntElement *element = pick(run, ANT_OBJECT_ELEMENT);
    g_autoptr(AntSignature) signature =
        element == NULL ? NULL : ant_signature_of_element(run->project, element);
    if (signature == NULL || signature->counts[side] == 0) {
        return (AntPinRef){ANT_NO_ID, side, ""};
    }
    const char *name = signature->pins[side][roll(run, signature->counts[side])].name;
    return (AntPinRef){element->object.id, side, g_intern_string(name)};
}

static guint pick_selection(const Run *run, AntId *ids)
{
    guint count = 1 + roll(run, MOST_SELECTED);
    for (guint i = 0; i < count; i++) {
        ids[i] = pick_id(run, ANT_OBJECT_ELEMENT);
    }
    return count;
}

static void add_block(Run *run)
{
    const AntDiagram *composite = pick(run, ANT_OBJECT_DIAGRAM);
    const char *type = PICK(run, "AND", "ADD", "MUL", "TON", "MOVE", "FEEDBACK", "F0040-03", "SEL",
                            "FLASH", "DIV", "F0100", composite->name, composite->name);
    ant_edit_add_block(run->project, run->diagram, type, pick_point(run), NULL);
}

static void add_other_element(Run *run)
{
    AntElementKind kind = ANT_ELEMENT_INPUT_CONTACT + roll(run, ANT_ELEMENT_FRAME);
    g_autoptr(AntElement) element = ant_element_new(run->diagram, kind, pick_point(run));
    ant_text_set(&element->comment, PICK(run, "", "a1 <b> & \"c\"", " two\nlines\t", "]]>"));
    ant_edit_put_element(run->project, element, NULL);
}

static void change_element(Run *run)
{
    const AntElement *old = pick(run, ANT_OBJECT_ELEMENT);
    if (old != NULL && old->kind == ANT_ELEMENT_BLOCK) {
        g_autoptr(AntElement) block = ant_object_copy(old);
        block->has_enable = roll(run, 2);
        block->input_count = roll(run, 5);
        block->order = roll(run, 3);
        ant_text_set(&block->name, roll(run, 2) ? pick_name(run) : "");
        ant_edit_put_element(run->project, block, NULL);
    }
}

static void put_tag(Run *run)
{
    static const AntType types[] = {ANT_TYPE_BOOL, ANT_TYPE_INT, ANT_TYPE_REAL, ANT_TYPE_TIME};
    AntId owner = roll(run, 2) ? run->diagram : ANT_NO_ID;
    g_autoptr(AntTag) tag = ant_tag_new(owner, roll(run, ANT_TAG_KIND_COUNT), "", ANT_TYPE_NONE);
    ant_text_set(&tag->name, pick_name(run));
    tag->type = types[roll(run, G_N_ELEMENTS(types))];
    tag->object.id = roll(run, 3) == 0 ? pick_id(run, ANT_OBJECT_TAG) : ANT_NO_ID;
    tag->address = roll(run, 8);
    tag->position = roll(run, 3);
    tag->usage = roll(run, ANT_USAGE_TEMPORARY + 1);
    tag->retained = roll(run, 2);
    ant_text_set(&tag->value, PICK(run, "", "", "1", "T#1s"));
    ant_edit_put_tag(run->project, tag, NULL);
}

static void put_diagram(Run *run)
{
    g_autoptr(AntDiagram) diagram = ant_diagram_new(roll(run, ANT_DIAGRAM_FUNCTION + 1), "");
    ant_text_set(&diagram->name, PICK(run, "One", "Two", "Три", "Main"));
    diagram->position = roll(run, 3);
    ant_edit_put_diagram(run->project, diagram, NULL);
    run->diagram = pick_id(run, ANT_OBJECT_DIAGRAM);
}

static void link_pins(Run *run)
{
    AntPinRef output = pick_pin(run, ANT_SIDE_OUTPUT);
    ant_edit_link(run->project, output, pick_pin(run, ANT_SIDE_INPUT), NULL);
}

static void bind_pin(Run *run)
{
    const char *text = PICK(run, "", "1", "#2.5", "T#1s", "&a1", pick_name(run));
    ant_edit_bind(run->project, pick_pin(run, roll(run, ANT_SIDE_COUNT)), text, NULL);
}

static void modify_pin(Run *run)
{
    AntPinRef pin = pick_pin(run, ANT_SIDE_INPUT);
    ant_edit_set_inverted(run->project, pin, roll(run, 2), NULL);
    ant_edit_set_edge(run->project, pin, roll(run, ANT_EDGE_FALLING + 1), NULL);
}

static void move(Run *run)
{
    AntId ids[MOST_SELECTED];
    guint count = pick_selection(run, ids);
    AntPoint shift = pick_point(run);
    ant_edit_move(run->project, ids, count, shift.x, shift.y);
}

static void delete_something(Run *run)
{
    AntId id = pick_id(run, ANT_OBJECT_DIAGRAM + roll(run, ANT_OBJECT_LINK));
    if (id != run->diagram) {
        ant_edit_delete(run->project, &id, 1);
    }
}

static void insert_feedback(Run *run)
{
    ant_edit_insert_feedback(run->project, pick_id(run, ANT_OBJECT_LINK), NULL);
}

static void reshape_link(Run *run)
{
    AntPoint bends[] = {pick_point(run), {0}};
    bends[1] = pick_point(run);
    AntId link = pick_id(run, ANT_OBJECT_LINK);
    ant_edit_set_bends(run->project, link, bends, roll(run, G_N_ELEMENTS(bends) + 1), NULL);
}

static void move_link_end(Run *run)
{
    AntPinRef pin = pick_pin(run, roll(run, 2));
    AntLinkEnd end = {roll(run, 3) > 0 ? pin.element : ANT_NO_ID, pin.pin};
    end.point = pick_point(run);
    ant_edit_move_link_end(run->project, pick_id(run, ANT_OBJECT_LINK), pin.side, end, NULL);
}

static void detach(Run *run)
{
    AntId element = pick_id(run, ANT_OBJECT_ELEMENT);
    AntId link = pick_id(run, ANT_OBJECT_LINK);
    ant_edit_detach(run->project, &element, 1);
    ant_edit_detach_link(run->project, link, roll(run, 2));
}

static void break_and_join(Run *run)
{
    AntId link = pick_id(run, ANT_OBJECT_LINK);
    AntPoint point = pick_point(run);
    AntId stub = ant_edit_break_links(run->project, &link, 1, point, point, NULL);
    ant_edit_join_links(run->project, stub, pick_id(run, ANT_OBJECT_LINK), NULL);
}

static void grow_and_splice(Run *run)
{
    AntId block = pick_id(run, ANT_OBJECT_ELEMENT);
    AntId link = pick_id(run, ANT_OBJECT_LINK);
    ant_edit_add_input(run->project, block, NULL);
    ant_edit_splice(run->project, &link, 1, block, NULL);
}

static void copy_and_paste(Run *run)
{
    AntId ids[MOST_SELECTED];
    guint count = pick_selection(run, ids);
    g_autoptr(AntProject) fragment = ant_fragment_new(run->project, ids, count);
    if (fragment == NULL) {
        return;
    }
    g_autoptr(GBytes) xml = ant_fragment_write(fragment);
    g_autoptr(GError) error = NULL;
    g_autoptr(AntProject) read = ant_fragment_read(xml, &error);
    g_assert_no_error(error);
    run->diagram = pick_id(run, ANT_OBJECT_DIAGRAM);
    GArray *pasted = ant_edit_paste(run->project, run->diagram, read, pick_point(run), NULL, NULL);
    g_clear_pointer(&pasted, g_array_unref);
}

static void replace(Run *run)
{
    AntId ids[MOST_SELECTED];
    guint count = pick_selection(run, ids);
    AntReplacement replacement = {roll(run, 2), ids, count, "?1", "?2"};
    ant_edit_replace(run->project, &replacement, NULL);
}

static void make_composite(Run *run)
{
    AntId ids[MOST_SELECTED];
    guint count = pick_selection(run, ids);
    g_autofree char *name = ant_project_suggest_diagram_name(run->project, "Part");
    ant_edit_make_composite(run->project, ids, count, name, NULL, NULL, NULL);
}

static void (*const edits[])(Run *run) = {
    add_block,        add_block,       add_block,      add_other_element, add_other_element,
    change_element,   put_tag,         put_tag,        put_tag,           put_diagram,
    link_pins,        link_pins,       link_pins,      link_pins,         bind_pin,
    bind_pin,         bind_pin,        bind_pin,       modify_pin,        move,
    delete_something, insert_feedback, copy_and_paste, replace,           make_composite,
    reshape_link,     move_link_end,   detach,         break_and_join,    grow_and_splice,
};

static void compile_each_diagram(const AntProject *project)
{
    g_autoptr(GPtrArray) diagrams = ant_project_list_diagrams(project);
    for (guint i = 0; i < diagrams->len; i++) {
        AntCompileOptions options = {((const AntObject *)diagrams->pdata[i])->id};
        g_autoptr(AntCompilation) compilation = ant_compile(project, &options);
        for (guint k = 0; k < compilation->diagnostics->len; k++) {
            /* So small a project gets this code only if the verifier refuses the compiler's work.
             */
            g_assert_cmpstr(((AntDiagnostic *)compilation->diagnostics->pdata[k])->code, !=,
                            "E204");
        }
    }
}

static void assert_reopens(const AntProject *project, const char *name)
{
    g_assert_no_errno(g_mkdir_with_parents(g_get_user_data_dir(), 0700));
    g_autofree char *path = g_build_filename(g_get_user_data_dir(), name, NULL);
    g_autoptr(GError) error = NULL;
    ant_project_save(project, path, &error);
    g_assert_no_error(error);
    g_autoptr(AntProject) reopened = ant_project_open(path, NULL, &error);
    g_assert_no_error(error);
    g_assert_true(ant_project_equal(project, reopened));
}

static void test_run(gconstpointer seed)
{
    g_autoptr(AntProject) project = ant_project_new_with_page("Random");
    g_autoptr(AntProject) start = build_project_copy(project);
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_UINT(seed));
    Run run = {project, random, ant_project_find_diagram(project, "Main")->object.id};
    for (guint i = 0; i < EDITS; i++) {
        edits[roll(&run, G_N_ELEMENTS(edits))](&run);
        g_autoptr(GError) error = NULL;
        ant_project_check_integrity(project, &error);
        g_assert_no_error(error);
        if (i % EDITS_BETWEEN_COMPILATIONS == 0) {
            compile_each_diagram(project);
        }
    }
    g_autoptr(AntProject) end = build_project_copy(project);
    g_assert_false(ant_project_equal(end, start));
    while (ant_project_undo(project)) {
    }
    g_assert_true(ant_project_equal(project, start));
    while (ant_project_redo(project)) {
    }
    g_assert_true(ant_project_equal(project, end));
    assert_reopens(project, "random.antares");
    assert_reopens(project, "random.xml");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    guint seeds = g_test_thorough() ? 40 * SEEDS : SEEDS;
    for (guint seed = 1; seed <= seeds; seed++) {
        g_autofree char *path = g_strdup_printf("/random-edits/seed-%u", seed);
        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_run);
    }
    return g_test_run();
}
