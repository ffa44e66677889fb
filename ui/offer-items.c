#include "ui/offer-items.h"

#include "model/tags.h"
#include "ui/widgets.h"

#include <glib/gi18n-lib.h>

static const char *const icons[] = {
    [ANT_ELEMENT_BLOCK] = "antares-block-symbolic",
    [ANT_ELEMENT_INPUT_CONTACT] = "antares-input-contact-symbolic",
    [ANT_ELEMENT_OUTPUT_CONTACT] = "antares-output-contact-symbolic",
    [ANT_ELEMENT_FRAME] = "antares-frame-symbolic",
};

char *ant_tag_dup_detail(const AntTag *tag)
{
    AntBuffer buffer = ANT_BUFFER_COUNT;
    return ant_tag_get_buffer(tag, &buffer) ? ant_tag_dup_cell_name(tag)
                                            : g_strdup(ant_type_get_name(tag->type));
}

static AntItem *new_tag_item(const AntOffer *offer)
{
    const AntTag *tag = offer->tag;
    gboolean is_new = offer->kind == ANT_OFFER_NEW_TAG;
    gboolean reads = offer->element == ANT_ELEMENT_INPUT_CONTACT;
    g_autofree char *comment = ant_text_dup_first_line(tag->comment);
    const char *about = *comment != '\0' ? comment : _(ant_tag_kind_get_info(tag->kind)->title);
    g_autofree char *subtitle = g_strdup_printf(reads ? _("Read · %s") : _("Write · %s"), about);
    g_autofree char *creation = g_strdup_printf(_("Create tag “%s”"), tag->name);
    g_autofree char *detail = ant_tag_dup_detail(tag);
    return ant_item_new(&(AntItemInfo){
        .icon = icons[offer->element],
        .style = is_new ? "success" : NULL,
        .title = is_new ? creation : offer->text,
        .subtitle = subtitle,
        .detail = detail,
    });
}

AntItem *ant_offer_item_new(const AntOffer *offer)
{
    if (offer->tag != NULL) {
        return new_tag_item(offer);
    }
    AntItemInfo info = {.icon = icons[offer->element], .title = offer->text};
    g_autofree char *comment = NULL;
    if (offer->entry != NULL) {
        info.subtitle = _(offer->entry->title);
        info.detail = g_strcmp0(offer->entry->code, offer->text) != 0 ? offer->entry->code : NULL;
    } else if (offer->composite != NULL) {
        comment = ant_text_dup_first_line(offer->composite->comment);
        info.icon = "antares-composite-symbolic";
        info.subtitle = comment;
        info.detail = offer->kind == ANT_OFFER_BORROWED ? _("System library") : NULL;
    } else if (offer->kind == ANT_OFFER_CONTACT) {
        info.subtitle = _("Literal");
    } else {
        info.title = ant_element_kind_get_title(offer->element);
    }
    return ant_item_new(&info);
}
