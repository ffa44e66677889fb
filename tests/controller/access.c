#include "tests/controller/access.h"

AntLiveValue make_value(const AntImage *image, const char *name, gint64 number)
{
    AntLiveValue live = {.value.integer = number};
    g_autoptr(GError) error = NULL;
    ant_image_resolve(image, name, &live.handle, &error);
    g_assert_no_error(error);
    AntSymbol symbol;
    g_assert_true(ant_image_describe(image, live.handle, &symbol));
    live.type = symbol.type;
    return live;
}

gint64 read_number(AntScanner *scanner, const char *name)
{
    g_autoptr(AntImage) image = ant_scanner_dup_image(scanner);
    AntLiveValue live = make_value(image, name, 0);
    g_assert_true(ant_scanner_read(scanner, image->checksum, &live, 1, NULL));
    return live.value.integer;
}

void change_number(AntScanner *scanner, AntMessage command, const char *name, gint64 number)
{
    g_autoptr(AntImage) image = ant_scanner_dup_image(scanner);
    AntLiveValue live = make_value(image, name, number);
    g_autoptr(GError) error = NULL;
    ant_scanner_change(scanner, command, image->checksum, &live, 1, &error);
    g_assert_no_error(error);
}
