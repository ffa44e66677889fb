#include "compiler/diagnostics.h"

#include <glib/gi18n-lib.h>

void ant_diagnostic_free(AntDiagnostic *diagnostic)
{
    g_free(diagnostic->place);
    g_free(diagnostic->message);
    g_free(diagnostic->advice);
    g_free(diagnostic->pin);
    g_array_unref(diagnostic->path);
    g_array_unref(diagnostic->related);
    g_free(diagnostic);
}

char *ant_diagnostic_format(const AntDiagnostic *diagnostic)
{
    const char *severity = diagnostic->severity == ANT_SEVERITY_ERROR ? _("error") : _("warning");
    return g_strdup_printf("%s %s: %s: %s %s", severity, diagnostic->code, diagnostic->place,
                           diagnostic->message, diagnostic->advice);
}
