/* What a scanner's names and handles stand for at one moment: the algorithm's values and the
 * racks' channels. A request is checked against it without the scan's lock. */
#pragma once

#include "controller/scanner.h"

typedef struct {
    AntImage *image; /* NULL without an algorithm */
    AntBusLayout layout;
} AntScope;

AntScope ant_scope_take(AntScanner *scanner);
void ant_scope_clear(AntScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(AntScope, ant_scope_clear)

gboolean ant_scope_is_current_locked(const AntScanner *scanner, const AntScope *scope);
/* Sets the error for one that is not, and returns FALSE. */
gboolean ant_scope_refuse_stale(GError **error);
gboolean ant_scope_check_checksum(const AntScope *scope, guint32 checksum, GError **error);

/* A channel's symbol has only a type. */
gboolean ant_scope_describe(const AntScope *scope, AntHandle handle, AntSymbol *symbol,
                            GError **error);
