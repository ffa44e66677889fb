/* A project that uses every field of the model, and the corners that the standard cannot say. */
#include "tests/model/files/fixtures.h"
#include "tests/support/builder.h"

#define ODD_TEXT "  <Насос> & \"pump\" ]]> 'a'\r\n\ttwo\\n 𝄞 \n\n"

#define SET_TEXT(project, Type, id, field, text)                                                   \
    G_STMT_START                                                                                   \
    {                                                                                              \
        __typeof__(Type) *changed = build_copy((project), (id));                                   \
        ant_text_set(&changed->field, (text));                                                     \
        build_put((project), changed);                                                             \
    }                                                                                              \
    G_STMT_END

static AntId add_variable(AntProject *project, AntId owner, const char *name, AntType type,
                          AntUsage usage)
{
    AntId id = build_tag(project, owner, ANT_TAG_VARIABLE, name, type, NULL);
    BUILD_SET(project, AntTag, id, usage, usage);
    return id;
}

static void add_settings(AntProject *project)
{
    AntSettings *settings = build_copy(project, ANT_SETTINGS_ID);
    ant_text_set(&settings->name, ODD_TEXT);
    ant_text_set(&settings->comment, ODD_TEXT);
    settings->version_major = 3;
    settings->version_minor = 14;
    set_parameters(settings->parameters, "watchdog_ms=123 size.in.float=7 com1.device=/dev/порт "
                                         "slot.3=CT1ACI08 slot.3.error_low=3.5");
    build_put(project, settings);
}

static void add_globals(AntProject *project)
{
    AntId start = build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "Пуск-1", ANT_TYPE_BOOL, "77");
    SET_TEXT(project, AntTag, start, comment, ODD_TEXT);
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "level", ANT_TYPE_REAL, "2");
    AntId cell = build_tag(project, ANT_NO_ID, ANT_TAG_INTERNAL, "cell", ANT_TYPE_INT, "5");
    SET_TEXT(project, AntTag, cell, location, "%IX9");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "homeless", ANT_TYPE_INT, "-1");
    build_tag(project, ANT_NO_ID, ANT_TAG_CONSTANT, "slave", ANT_TYPE_INT, "#a2.33");
    build_tag(project, ANT_NO_ID, ANT_TAG_NAMED_LINK, "ready", ANT_TYPE_NONE, NULL);
    AntId hours = add_variable(project, ANT_NO_ID, "hours", ANT_TYPE_LINT, ANT_USAGE_OUTPUT);
    BUILD_SET(project, AntTag, hours, retained, TRUE);
    BUILD_SET(project, AntTag, hours, position, -4);
    SET_TEXT(project, AntTag, hours, location, "%QL0.1");
}

static void add_composites(AntProject *project)
{
    AntId pump = build_composite(project, "Pump");
    SET_TEXT(project, AntDiagram, pump, comment, " ");
    BUILD_SET(project, AntDiagram, pump, version_major, 2);
    BUILD_SET(project, AntDiagram, pump, origin, ANT_ORIGIN_COMMON);
    SET_TEXT(project, AntDiagram, pump, library, "../parts & pieces.antares");
    SET_TEXT(project, AntDiagram, pump, library_name, "Насос");
    SET_TEXT(project, AntDiagram, pump, library_checksum, "0BADF00D");
    AntId on = build_tag(project, pump, ANT_TAG_COMPOSITE_INPUT, "on", ANT_TYPE_BOOL, "TRUE");
    BUILD_SET(project, AntTag, on, position, 2);
    build_tag(project, pump, ANT_TAG_COMPOSITE_INPUT, "speed", ANT_TYPE_INT, NULL);
    build_tag(project, pump, ANT_TAG_COMPOSITE_OUTPUT, "runs", ANT_TYPE_BOOL, NULL);
    AntId delay = build_tag(project, pump, ANT_TAG_ATTRIBUTE, "delay", ANT_TYPE_TIME, "T#1s");
    BUILD_SET(project, AntTag, delay, retained, TRUE);
    BUILD_SET(project, AntTag, delay, address, 3);
    add_variable(project, pump, "total", ANT_TYPE_DINT, ANT_USAGE_IN_OUT);
    add_variable(project, pump, "scratch", ANT_TYPE_WORD, ANT_USAGE_TEMPORARY);
    build_link(project, build_reader(project, pump, "on"), "OUT",
               build_writer(project, pump, "runs"), "IN");

    /* It has the name of a library block, which the page also uses. */
    AntId function = build_put(project, ant_diagram_new(ANT_DIAGRAM_FUNCTION, "ABS"));
    add_variable(project, function, "x", ANT_TYPE_REAL, ANT_USAGE_INPUT);
    AntId result = add_variable(project, function, "abs", ANT_TYPE_REAL, ANT_USAGE_OUTPUT);
    SET_TEXT(project, AntTag, result, comment, ODD_TEXT);
}

static void add_foreign_units(AntProject *project)
{
    static const char *const texts[][2] = {
        {"Kept", "<pou xmlns=\"http://www.plcopen.org/xml/tc6_0201\" name=\"Kept\" "
                 "pouType=\"functionBlock\"/>"},
        {"Renamed", "<pou xmlns=\"http://www.plcopen.org/xml/tc6_0201\" name=\"Old\" "
                    "pouType=\"functionBlock\"/>"},
        {"Garbled", "<pou\n" ODD_TEXT},
    };
    for (guint i = 0; i < G_N_ELEMENTS(texts); i++) {
        AntDiagram *unit = ant_diagram_new(ANT_DIAGRAM_COMPOSITE, texts[i][0]);
        unit->body = ANT_BODY_FOREIGN;
        ant_text_set(&unit->text, texts[i][1]);
        ant_text_set(&unit->obstacle, "a reason");
        add_variable(project, build_put(project, unit), "x", ANT_TYPE_SINT, ANT_USAGE_INPUT);
    }
}

static AntId add_pump_block(AntProject *project, AntId page)
{
    AntId id = build_block(project, page, "Pump", "pump1");
    build_binding(project, id, ANT_SIDE_INPUT, "on", "Пуск-1");
    build_binding(project, id, ANT_SIDE_INPUT, "speed", "&cell");
    build_binding(project, id, ANT_SIDE_OUTPUT, "runs", "ready");
    build_binding(project, id, ANT_SIDE_ATTRIBUTE, "delay", "T#5s");
    build_binding(project, id, ANT_SIDE_INPUT, "gone", "#a1.33");
    AntElement *block = build_copy(project, id);
    block->has_enable = TRUE;
    block->order = 7;
    ant_text_set(&block->comment, ODD_TEXT);
    ant_element_edit_setting(block, ANT_SIDE_ATTRIBUTE, "delay")->flash_address = 12;
    ant_element_edit_setting(block, ANT_SIDE_INPUT, "on")->inverted = TRUE;
    ant_element_edit_setting(block, ANT_SIDE_INPUT, "on")->edge = ANT_EDGE_FALLING;
    return build_put(project, block);
}

static void add_links(AntProject *project, AntId page, AntId sum)
{
    static const AntPoint bends[] = {{-10, 20}, {30, 20}, {30, 45}};
    AntId feedback = build_block(project, page, "FEEDBACK", "");
    build_link(project, sum, "I", feedback, "in");
    AntLink *bent = ant_link_new(page, feedback, "OUT", sum, "I02");
    ant_link_set_bends(bent, bends, G_N_ELEMENTS(bends));
    build_put(project, bent);
    build_binding(project, sum, ANT_SIDE_INPUT, "I02", "#5");
    build_link(project, feedback, "OUT", sum, "I02");
    build_link(project, feedback, "NO_SUCH_PIN", sum, "I03");

    AntLink *loose = ant_link_new(page, sum, "I", ANT_NO_ID, "");
    loose->target.point = (AntPoint){400, -50};
    ant_link_set_bends(loose, bends, 2);
    build_put(project, loose);
    AntLink *adrift = ant_link_new(page, ANT_NO_ID, "", ANT_NO_ID, "");
    adrift->source.point = (AntPoint){1, 2};
    build_put(project, adrift);
}

static void add_contacts(AntProject *project, AntId page, AntId pump)
{
    build_tag(project, page, ANT_TAG_NAMED_LINK, "wire", ANT_TYPE_NONE, NULL);
    AntId connector = build_writer(project, page, "wire");
    build_link(project, pump, "ENO", connector, "IN");
    AntElement *inverted = build_copy(project, connector);
    ant_element_edit_setting(inverted, ANT_SIDE_INPUT, "IN")->inverted = TRUE;
    inverted->order = 2;
    build_put(project, inverted);
    build_link(project, build_reader(project, page, "wire"), "OUT",
               build_block(project, page, "Mystery", "m"), "X");

    AntId command = build_reader(project, page, "Пуск-1");
    BUILD_SET(project, AntElement, command, reset_after_read, TRUE);
    build_reader(project, page, "#0x1F");
    build_reader(project, page, "");
    build_writer(project, page, "");
    /* The page's own tag then hides the project-wide one that this contact holds. */
    build_reader(project, page, "slave");
    add_variable(project, page, "SLAVE", ANT_TYPE_INT, ANT_USAGE_LOCAL);
}

static void add_main_page(AntProject *project, AntId page)
{
    AntId sum = build_block(project, page, "F0040-03", "sum");
    build_binding(project, sum, ANT_SIDE_INPUT, "I01", "#a2.33");
    add_links(project, page, sum);
    add_contacts(project, page, add_pump_block(project, page));
    build_block(project, page, "TON", "");
    /* Mistakes are saved too: a second block of this name, and one of no type. */
    build_block(project, page, "TOF", "pump1");
    build_block(project, page, "", "");
    build_block(project, page, "F0026-02", "");
    build_block(project, page, "Kept", "");
    build_link(project, build_block(project, page, "ABS", ""), "abs",
               build_writer(project, page, "level"), "IN");

    AntElement *namesake = ant_element_new(page, ANT_ELEMENT_BLOCK, (AntPoint){-300, -15});
    ant_text_set(&namesake->type, "ABS");
    build_put(project, namesake);
    AntElement *frame = ant_element_new(page, ANT_ELEMENT_FRAME, (AntPoint){-5, 5});
    frame->width = 300;
    frame->height = 200;
    ant_text_set(&frame->comment, ODD_TEXT);
    build_put(project, frame);
}

AntProject *build_full_project(void)
{
    AntProject *project = ant_project_new();
    add_settings(project);
    add_globals(project);
    AntId page = build_page(project, "Main");
    BUILD_SET(project, AntDiagram, page, position, 5);
    AntId fast = build_page(project, "Fast");
    BUILD_SET(project, AntDiagram, fast, period_ms, 10);
    AntId spare = build_page(project, "Spare");
    BUILD_SET(project, AntDiagram, spare, enabled, FALSE);
    BUILD_SET(project, AntDiagram, spare, period_ms, 1000);
    add_composites(project);
    add_foreign_units(project);
    add_main_page(project, page);
    ant_project_reserve_ids(project, 1000);
    return project;
}
