/* The Service view's page with the controller's audit log. */
#pragma once

#include "ui/panel.h"

#define ANT_TYPE_AUDIT_PAGE (ant_audit_page_get_type())
G_DECLARE_FINAL_TYPE(AntAuditPage, ant_audit_page, ANT, AUDIT_PAGE, AntPanel)
