#include "ui/keyboard.h"

guint ant_key_get_russian_twin(guint key)
{
    static const char from_a_to_z[] = "фисвуапршолдьтщзйкыегмцчня";
    if (key == GDK_KEY_comma) {
        return GDK_KEY_Cyrillic_be;
    }
    if (key < GDK_KEY_a || key > GDK_KEY_z) {
        return 0;
    }
    const char *letter = g_utf8_offset_to_pointer(from_a_to_z, key - GDK_KEY_a);
    return gdk_unicode_to_keyval(g_utf8_get_char(letter));
}

guint ant_key_get_latin_twin(guint key)
{
    for (guint latin = GDK_KEY_a; latin <= GDK_KEY_z; latin++) {
        if (ant_key_get_russian_twin(latin) == gdk_keyval_to_lower(key)) {
            return latin;
        }
    }
    return 0;
}
