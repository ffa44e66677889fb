/* One self-test: whether to run it, and how it went. */
#pragma once

#include "service/self-tests.h"

#include <adwaita.h>

#define ANT_TYPE_TEST_ROW (ant_test_row_get_type())
G_DECLARE_FINAL_TYPE(AntTestRow, ant_test_row, ANT, TEST_ROW, AdwActionRow)

AntTestRow *ant_test_row_new(AntTest test);
/* Its tick box. */
GtkCheckButton *ant_test_row_get_check(AntTestRow *self);
void ant_test_row_show(AntTestRow *self, const AntTestResult *result);
