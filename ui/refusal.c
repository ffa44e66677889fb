#include "ui/refusal.h"

#include "model/rights.h"

#include <glib/gi18n-lib.h>

const char *ant_target_explain_refusal(AntTarget *target, AntMessage message)
{
    if (ant_target_may(target, message)) {
        return NULL;
    }
    if (ant_role_may_send(ant_target_get_last_status(target)->role, message)) {
        return _("Another engineer holds the controller");
    }
    return ant_role_may_send(ANT_ROLE_OPERATOR, message)
               ? _("This takes the operator’s or the engineer’s role")
               : _("This takes the engineer’s role");
}

const char *ant_target_explain_write_refusal(AntTarget *target, const AntImage *image,
                                             AntHandle handle)
{
    return ant_target_explain_refusal(
        target, ant_operator_may_write(image, handle) ? ANT_MESSAGE_WRITE : ANT_MESSAGE_FORCE);
}
