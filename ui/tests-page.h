/* The Service view's page of self-tests: which to run, their results, and the log of errors. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_TESTS_PAGE (ant_tests_page_get_type())
G_DECLARE_FINAL_TYPE(AntTestsPage, ant_tests_page, ANT, TESTS_PAGE, AntPanel)
