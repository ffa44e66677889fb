#include "controller/scanner-scope.h"

#include "controller/scanner-private.h"

#include <glib/gi18n-lib.h>

void ant_scope_clear(AntScope *scope)
{
    g_clear_pointer(&scope->image, ant_image_unref);
}

gboolean ant_scope_refuse_stale(GError **error)
{
    return ant_refuse(error, ANT_RESULT_STALE_HANDLE, _("the controller holds another algorithm"));
}

static AntImage *get_image_locked(const AntScanner *scanner)
{
    return scanner->machine != NULL ? ant_machine_get_image(scanner->machine) : NULL;
}

AntScope ant_scope_take(AntScanner *scanner)
{
    ANT_HOLD(&scanner->monitor);
    AntImage *image = get_image_locked(scanner);
    return (AntScope){image != NULL ? ant_image_ref(image) : NULL,
                      *ant_bus_get_layout(scanner->bus)};
}

gboolean ant_scope_is_current_locked(const AntScanner *scanner, const AntScope *scope)
{
    return get_image_locked(scanner) == scope->image &&
           ant_bus_get_layout(scanner->bus)->revision == scope->layout.revision;
}

static gboolean check_loaded(const AntScope *scope, AntResult result, GError **error)
{
    return scope->image != NULL || ant_refuse(error, result, _("no algorithm is loaded"));
}

static guint32 get_checksum(const AntScope *scope)
{
    return scope->image != NULL ? scope->image->checksum : 0;
}

gboolean ant_scope_check_checksum(const AntScope *scope, guint32 checksum, GError **error)
{
    return checksum == get_checksum(scope) ||
           (check_loaded(scope, ANT_RESULT_STALE_HANDLE, error) && ant_scope_refuse_stale(error));
}

gboolean ant_scope_describe(const AntScope *scope, AntHandle handle, AntSymbol *symbol,
                            GError **error)
{
    AntChannelPlace place;
    if (ant_handle_get_channel(handle, &place)) {
        AntChannel channel = {0};
        gboolean exists = ant_channel_resolve(scope->layout.types[place.rack][place.slot], place,
                                              &channel, error);
        *symbol = (AntSymbol){.type = channel.type};
        return exists;
    }
    return check_loaded(scope, ANT_RESULT_STALE_HANDLE, error) &&
           (ant_image_describe(scope->image, handle, symbol) ||
            ant_refuse(error, ANT_RESULT_NOT_FOUND, _("the handle 0x%08X stands for no value"),
                       handle));
}

char *ant_handle_dup_name(const AntImage *image, AntHandle handle)
{
    AntChannelPlace place;
    if (ant_handle_get_channel(handle, &place)) {
        return ant_channel_dup_name(place);
    }
    return image != NULL ? ant_image_dup_name(image, handle) : g_strdup_printf("#%u", handle);
}

static gboolean find_handle(const AntScope *scope, const char *name, AntHandle *handle,
                            GError **error)
{
    if (!ant_name_is_channel(name)) {
        return check_loaded(scope, ANT_RESULT_WRONG_STATE, error) &&
               ant_image_resolve(scope->image, name, handle, error);
    }
    AntChannelPlace place;
    if (!ant_channel_parse(name, &place, error)) {
        return FALSE;
    }
    *handle = ant_handle_of_channel(place);
    return TRUE;
}

gboolean ant_scanner_resolve(AntScanner *scanner, const char *const *names, guint count,
                             AntLiveValue *values, guint32 *checksum, GError **error)
{
    g_auto(AntScope) scope = ant_scope_take(scanner);
    *checksum = get_checksum(&scope);
    for (guint i = 0; i < count; i++) {
        AntSymbol symbol;
        if (!find_handle(&scope, names[i], &values[i].handle, error) ||
            !ant_scope_describe(&scope, values[i].handle, &symbol, error)) {
            return FALSE;
        }
        values[i].type = symbol.type;
    }
    return TRUE;
}
