/* What the compiler has to say about a project: errors and warnings, each with a stable code,
 * its place and what to do. docs/diagnostics.md lists the codes. */
#pragma once

#include "model/project.h"

typedef enum {
    ANT_SEVERITY_ERROR,
    ANT_SEVERITY_WARNING,
} AntSeverity;

typedef struct {
    AntSeverity severity;
    const char *code; /* "E101" */
    char *place;      /* "page Main > pump1 (Pump) > timer, input PT" */
    char *message;
    char *advice;

    /* The place, for going there. Each is ANT_NO_ID or NULL where it does not apply. */
    GArray *path; /* AntId: a page, then the instances that lead to `diagram`; empty if none do */
    AntId diagram;
    AntId object; /* the element, link or tag at fault, or the settings */
    AntSide side;
    char *pin;
    GArray *related; /* AntId: other elements that share the fault, such as those of a loop */

    AntId feedback_link; /* a loop: ant_edit_insert_feedback() on this link mends it */
} AntDiagnostic;

void ant_diagnostic_free(AntDiagnostic *diagnostic);

/* One line: "error E101: PLACE: MESSAGE ADVICE". */
char *ant_diagnostic_format(const AntDiagnostic *diagnostic);
