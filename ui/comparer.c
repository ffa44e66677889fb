#include "ui/comparer.h"

#include "ui/signals.h"

/* The outline is kept from one question to the next, so that editing costs the link nothing. */
typedef struct {
    AntImage *image;
    guint32 checksum;
    GBytes *outline;
    AntComparison *answer;
} Question;

struct _AntComparer {
    GObject parent_instance;
    AntTarget *target;
    Question last; /* that was answered, or refused */
    gboolean is_busy;
};

G_DEFINE_FINAL_TYPE(AntComparer, ant_comparer, G_TYPE_OBJECT)

static guint changed_signal;

static void clear_question(Question *question)
{
    g_clear_pointer(&question->image, ant_image_unref);
    g_clear_pointer(&question->outline, g_bytes_unref);
    g_clear_pointer(&question->answer, ant_comparison_free);
}

static void free_question(gpointer question)
{
    clear_question(question);
    g_free(question);
}

static gboolean compare(AntClient *client, gpointer data, GError **error)
{
    Question *question = data;
    if (question->outline == NULL) {
        question->outline = ant_client_read_outline(client, question->checksum, error);
    }
    if (question->outline != NULL) {
        question->answer = ant_image_compare(question->image, question->outline, error);
    }
    return question->answer != NULL;
}

static void finish(gpointer owner, gpointer data, const GError *error)
{
    AntComparer *self = owner;
    self->is_busy = FALSE;
    /* After a fault of the link the question is asked again, once that is back. */
    if (error == NULL || error->domain != G_IO_ERROR) {
        clear_question(&self->last);
        self->last = *(Question *)data;
        *(Question *)data = (Question){0};
        g_signal_emit(self, changed_signal, 0);
    }
}

const AntComparison *ant_comparer_ask(AntComparer *self, AntImage *image, guint32 checksum)
{
    static const AntErrand errand = {compare, free_question, finish, .is_reading = TRUE};
    const Question *last = &self->last;
    gboolean is_same_algorithm = last->image != NULL && last->checksum == checksum;
    if (is_same_algorithm && last->image->checksum == image->checksum) {
        return last->answer;
    }
    if (!self->is_busy && ant_target_get_state(self->target) == ANT_TARGET_ONLINE) {
        Question *question = g_new0(Question, 1);
        question->image = ant_image_ref(image);
        question->checksum = checksum;
        if (is_same_algorithm && last->outline != NULL) {
            question->outline = g_bytes_ref(last->outline);
        }
        self->is_busy = TRUE;
        ant_target_run(self->target, &errand, question, self);
    }
    return NULL;
}

AntComparer *ant_comparer_new(AntTarget *target)
{
    AntComparer *self = g_object_new(ANT_TYPE_COMPARER, NULL);
    self->target = g_object_ref(target);
    return self;
}

static void ant_comparer_finalize(GObject *object)
{
    AntComparer *self = ANT_COMPARER(object);
    clear_question(&self->last);
    g_object_unref(self->target);
    G_OBJECT_CLASS(ant_comparer_parent_class)->finalize(object);
}

static void ant_comparer_class_init(AntComparerClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = ant_comparer_finalize;
    changed_signal = ant_signal_new(klass, "changed", 0);
}

static void ant_comparer_init(AntComparer *self)
{
}
