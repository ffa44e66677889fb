#include "tests/support/plant.h"

#include "compiler/compiler.h"
#include "tests/support/builder.h"

#define INTEGER_INPUT_CELLS 2000

static void build_settings(AntProject *project, const char *name, int version)
{
    AntSettings *settings = build_copy(project, ANT_SETTINGS_ID);
    ant_text_set(&settings->name, name);
    settings->version_major = version;
    settings->version_minor = 0;
    set_parameters(settings->parameters,
                   "automatic_flash=1 size.in.integer=" G_STRINGIFY(INTEGER_INPUT_CELLS));
    build_put(project, settings);
}

static void build_tags(AntProject *project)
{
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "count", ANT_TYPE_DINT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "mirror", ANT_TYPE_DINT, NULL);
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "level", ANT_TYPE_INT, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_INPUT, "store", ANT_TYPE_BOOL, "0");
    build_tag(project, ANT_NO_ID, ANT_TAG_OUTPUT, "doubled", ANT_TYPE_INT, "0");
    const char *const kept[] = {"keep1", "keep2", "keep3"};
    for (guint i = 0; i < G_N_ELEMENTS(kept); i++) {
        AntId tag = build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, kept[i], ANT_TYPE_INT, NULL);
        BUILD_SET(project, AntTag, tag, retained, TRUE);
    }
    build_tag(project, ANT_NO_ID, ANT_TAG_VARIABLE, "plain", ANT_TYPE_INT,
              G_STRINGIFY(PLANT_PLAIN_INITIAL));
}

static void build_sum(AntProject *project, AntId page, const char *first, const char *second,
                      const char *sum)
{
    AntId block = build_block(project, page, "ADD", "");
    build_binding(project, block, ANT_SIDE_INPUT, "IN1", first);
    build_binding(project, block, ANT_SIDE_INPUT, "IN2", second);
    build_binding(project, block, ANT_SIDE_OUTPUT, "OUT", sum);
}

AntImage *plant_compile(const char *name, int version)
{
    g_autoptr(AntProject) project = ant_project_new();
    build_settings(project, name, version);
    build_tags(project);
    AntId page = build_page(project, "main");
    build_sum(project, page, "count", "1", "count");
    build_sum(project, page, "level", "level", "doubled");
    AntId delay = build_block(project, page, "TON", "delay");
    build_binding(project, delay, ANT_SIDE_INPUT, "IN", "TRUE");
    build_binding(project, delay, ANT_SIDE_INPUT, "PT", "T#100d");
    AntId memory = build_block(project, page, "FLASH", "memory");
    build_binding(project, memory, ANT_SIDE_INPUT, "IN", "level");
    build_binding(project, memory, ANT_SIDE_INPUT, "WR", "store");
    build_sum(project, page, "mirror", "1", "mirror");

    g_autoptr(AntCompilation) compilation = ant_compile(project, NULL);
    g_assert_nonnull(compilation->image);
    return ant_image_ref(compilation->image);
}
