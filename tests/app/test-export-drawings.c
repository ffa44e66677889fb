/* `antares export` to PDF, SVG and PNG. The files are read back by poppler and libxml2. */
#include "model/project-file.h"
#include "tests/support/builder.h"
#include "tests/support/program.h"

#define AWKWARD_TEXT "<b>Насос</b> & \"клапан\""
#define TAG_COUNT 120
#define PNG_SIZE_OFFSET 16

static void expect(const char *arguments, int status, const char *words)
{
    g_autoptr(Outcome) outcome = program_run("antares export %s", arguments);
    g_assert_cmpint(outcome->status, ==, status);
    g_assert_true(words != NULL ? strstr(outcome->messages, words) != NULL
                                : *outcome->messages == '\0');
}

/* It does not compile: its block is of no known type. */
static AntProject *new_awkward_project(void)
{
    AntProject *project = ant_project_new();
    AntId page = build_page(project, "Главная");
    AntTag *tag = ant_tag_new(ANT_NO_ID, ANT_TAG_VARIABLE, "Уровень", ANT_TYPE_REAL);
    ant_text_set(&tag->comment, AWKWARD_TEXT);
    build_put(project, tag);
    AntElement *note = ant_element_new(page, ANT_ELEMENT_FRAME, (AntPoint){0, 0});
    ant_text_set(&note->comment, AWKWARD_TEXT "\nand\ta tab");
    build_put(project, note);
    AntId block = build_block(project, page, "NO_SUCH_BLOCK", "");
    AntId contact = build_reader(project, page, "Уровень");
    BUILD_SET(project, AntElement, block, position, ((AntPoint){200, 100}));
    BUILD_SET(project, AntElement, contact, position, ((AntPoint){0, 100}));
    return project;
}

static void save(AntProject *project)
{
    g_autoptr(GError) error = NULL;
    ant_project_save(project, "in.antares", &error);
    g_assert_no_error(error);
    ant_project_free(project);
}

static void test_pdf_of_the_example(void)
{
    enter_scratch_folder();
    expect("examples/tank-level.xml -o out.pdf", 0, NULL);
    assert_command_prints("pdfinfo out.pdf", "Pages: +4\n");
    assert_command_prints("pdfinfo out.pdf", "841.89 x 595.2.*A4");
    g_autoptr(Outcome) compiled = program_run("antares compile examples/tank-level.xml -o out.sc");
    g_autofree char *checksum = g_strchomp(g_strdup(strrchr(compiled->output, ' ') + 1));
    g_autofree char *title =
        g_strdup_printf("Tank level +Control +1.0 +%s +\\d{4}-\\d\\d-\\d\\d +1 of 4", checksum);
    assert_command_prints("pdftotext -layout out.pdf -", title);
    assert_command_prints("pdftotext -layout -l 1 out.pdf -", "0003-0008");
    assert_command_prints("pdftotext -layout -f 3 -l 3 out.pdf -", "0000");
    assert_command_prints(
        "pdftotext -layout -f 4 out.pdf -",
        "pump_on +Output variable +BOOL +out.logic\\[0\\] .* Written in Control \\(1\\)"
        "\\s+Read in Tank \\(2\\)");

    expect("examples/tank-level.xml -o out.PDF --diagram pump --paper a3 --portrait --no-tags", 0,
           NULL);
    assert_command_prints("pdfinfo out.PDF", "Pages: +1\n");
    assert_command_prints("pdfinfo out.PDF", "841.89 x 1190.5.*A3");
    assert_command_prints("pdftotext out.PDF -", "no_answer");
}

static void test_text_stays_text(void)
{
    enter_scratch_folder();
    save(new_awkward_project());
    expect("in.antares -o out.pdf", 0, NULL);
    assert_command_prints("pdftotext -l 1 out.pdf -", AWKWARD_TEXT);
    assert_command_prints("pdftotext -layout -f 2 out.pdf -",
                          "Уровень +Variable +REAL +" AWKWARD_TEXT);
    expect("in.antares -o out.svg", 0, NULL);
    assert_command_prints("xmllint --xpath 'string(//*[local-name()=\"text\"])' out.svg",
                          "^" AWKWARD_TEXT "$");
    assert_command_prints(
        "xmllint --xpath 'count(//*[local-name()=\"text\"][.=\"Уровень\"])' out.svg", "^1$");
}

static void test_long_list_repeats_its_headings(void)
{
    enter_scratch_folder();
    AntProject *project = new_awkward_project();
    for (guint i = 0; i < TAG_COUNT; i++) {
        g_autofree char *name = g_strdup_printf("valve%u", i);
        build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, name, ANT_TYPE_INT, "7");
    }
    save(project);
    expect("in.antares -o out.pdf", 0, NULL);
    g_autofree char *text = command_dup_output("pdftotext -layout -f 2 out.pdf -");
    const char *rest = text;
    for (guint i = 0; i < TAG_COUNT; i++) {
        g_autofree char *name = g_strdup_printf("valve%u ", i);
        rest = strstr(rest, name);
        g_assert_nonnull(rest);
    }
    g_auto(GStrv) sheets = g_strsplit(text, "\f", -1);
    g_assert_cmpuint(g_strv_length(sheets), >, 2);
    for (guint i = 0; sheets[i + 1] != NULL; i++) {
        g_assert_true(g_regex_match_simple("^ *Name +Kind +Type +Address", sheets[i], 0, 0));
    }
    expect("in.antares -o one.pdf --diagram Главная", 0, NULL);
    assert_command_prints("pdfinfo one.pdf", "Pages: +2\n");
}

static void assert_png_size(const char *path, guint32 width, guint32 height)
{
    g_autofree char *contents = NULL;
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_assert_true(g_str_has_prefix(contents, "\x89PNG"));
    const guint32 size[] = {GUINT32_TO_BE(width), GUINT32_TO_BE(height)};
    g_assert_cmpmem(contents + PNG_SIZE_OFFSET, sizeof size, size, sizeof size);
}

/* An AND block is 70 by 70, with pins of 10 on either side, and the margin is 10. */
static void test_sizes_of_pictures(void)
{
    enter_scratch_folder();
    AntProject *project = ant_project_new();
    build_block(project, build_page(project, "small"), "AND", "");
    AntId large = build_page(project, "large");
    build_block(project, large, "AND", "");
    AntId far = build_block(project, large, "AND", "");
    BUILD_SET(project, AntElement, far, position, ((AntPoint){0, 9000000}));
    save(project);
    expect("in.antares -o out.png", 0, NULL);
    assert_png_size("out.png", 220, 180);
    expect("in.antares -o out.png --scale 0.5", 0, NULL);
    expect("in.antares -o out.png --diagram large", 1, "can have 32000 along a side");
    assert_png_size("out.png", 55, 45);
    expect("in.antares -o out.svg --scale 3", 0, NULL);
    expect("in.antares -o out.svg --diagram large", 1, "export to PDF");
    assert_command_prints("xmllint --xpath 'string(/*/@viewBox)' out.svg", "^0 0 330 270$");
}

static void test_units_that_are_not_drawings(void)
{
    static const char sample[] =
        "<project xmlns='http://www.plcopen.org/xml/tc6_0201'><types><pous>"
        "<pou name='rungs' pouType='program'><body><LD/></body></pou>"
        "<pou name='more' pouType='program'><body><LD/></body></pou>"
        "</pous></types></project>";
    enter_scratch_folder();
    g_assert_true(g_file_set_contents("in.xml", sample, -1, NULL));
    expect("in.xml -o out.pdf", 0, "rungs");
    assert_command_prints("pdfinfo out.pdf", "Pages: +1\n");
    assert_command_prints("pdftotext out.pdf -", "cannot be drawn: rungs, more");
    expect("in.xml -o out.svg", 1, "no diagram to draw");
    expect("in.xml -o out.png --diagram more", 1, "cannot be drawn");
}

static void test_tidy_keeps_the_behaviour(void)
{
    enter_scratch_folder();
    expect("examples/feedback-counter.xml -o tidy.xml --tidy", 0, NULL);
    g_autoptr(Outcome) outcome = program_run("antares simulate tidy.xml --cycles 3");
    g_assert_cmpstr(outcome->output, ==, "cycle,sum\n1,6\n2,7\n3,8\n");
}

static void test_refusals(void)
{
    enter_scratch_folder();
    expect("examples/tank-level.xml -o out.svg --diagram Nothing", 1, "Control, Tank, Pump");
    expect("examples/tank-level.xml -o out.pdf --paper B5", 2, "A4 or A3");
    expect("examples/tank-level.xml -o out.png --scale nan", 2, "from 0.1 to 8");
    expect("examples/tank-level.xml -o out.png --scale 1,5", 2, "from 0.1 to 8");
    expect("examples/tank-level.xml -o out.png --portrait", 2, "PDF only");
    expect("examples/tank-level.xml -o out.xml --diagram Tank", 2, "PDF, SVG and PNG only");
    expect("examples/tank-level.xml -o absent/out.pdf", 1, "absent/out.pdf");
    g_assert_false(g_file_test("out.svg", G_FILE_TEST_EXISTS));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    g_test_add_func("/export/pdf-of-the-example", test_pdf_of_the_example);
    g_test_add_func("/export/text-stays-text", test_text_stays_text);
    g_test_add_func("/export/long-list", test_long_list_repeats_its_headings);
    g_test_add_func("/export/sizes-of-pictures", test_sizes_of_pictures);
    g_test_add_func("/export/not-drawings", test_units_that_are_not_drawings);
    g_test_add_func("/export/tidy", test_tidy_keeps_the_behaviour);
    g_test_add_func("/export/refusals", test_refusals);
    return g_test_run();
}
