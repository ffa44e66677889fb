#include "model/flow.h"

#include "model/signature.h"
#include "model/tags.h"

/* A longer loop is named by its first elements, which keeps a tangle from costing its square. */
#define MOST_ELEMENTS_OF_LOOP 64

typedef enum {
    NODE_WAITING,
    NODE_OPEN,
    NODE_DONE,
} NodeState;

typedef struct Node Node;

typedef struct {
    Node *source;
    int input;
    AntId link; /* none for a named link */
    gboolean from_enable;
} Edge;

struct Node {
    const AntElement *element;
    AntSignature *signature;
    GArray *edges;    /* to its sources, by input; NULL when it has none */
    GSList *contacts; /* the output contacts it is linked to */
    gboolean is_feedback;
    gboolean has_consumer;
    NodeState state;
    guint next_edge;
    guint depth;
};

typedef struct {
    const AntProject *project;
    Node *nodes;
    guint count;
    GHashTable *by_id;
    GPtrArray *stack;
    AntFlow *flow;
} Graph;

gboolean ant_element_is_feedback(const AntElement *element)
{
    const AntLibraryEntry *entry = ant_library_find(element->type, NULL);
    return entry != NULL && (entry->block->flags & ANT_BLOCK_FEEDBACK) != 0;
}

static Node *find_node(const Graph *graph, AntId id)
{
    return g_hash_table_lookup(graph->by_id, GUINT_TO_POINTER(id));
}

static void add_nodes(Graph *graph, const GPtrArray *elements)
{
    graph->nodes = g_new0(Node, elements->len);
    for (guint i = 0; i < elements->len; i++) {
        const AntElement *element = elements->pdata[i];
        if (element->kind == ANT_ELEMENT_FRAME) {
            continue;
        }
        Node *node = &graph->nodes[graph->count++];
        node->element = element;
        node->signature = ant_signature_of_element(graph->project, element);
        const AntLibraryEntry *entry = node->signature->entry;
        node->is_feedback = entry != NULL && (entry->block->flags & ANT_BLOCK_FEEDBACK) != 0;
        g_hash_table_insert(graph->by_id, GUINT_TO_POINTER(element->object.id), node);
    }
}

static void add_edge(Node *consumer, Edge edge)
{
    if (edge.source->is_feedback) {
        return;
    }
    edge.source->has_consumer |= !consumer->is_feedback;
    if (consumer->edges == NULL) {
        consumer->edges = g_array_new(FALSE, FALSE, sizeof(Edge));
    }
    guint place = consumer->edges->len;
    while (place > 0 && g_array_index(consumer->edges, Edge, place - 1).input > edge.input) {
        place--;
    }
    g_array_insert_val(consumer->edges, place, edge);
}

int ant_element_compare_places(const AntElement *first, const AntElement *second)
{
    AntPoint one = first->position;
    AntPoint other = second->position;
    if (one.y != other.y) {
        return one.y > other.y ? 1 : -1;
    }
    if (one.x != other.x) {
        return one.x > other.x ? 1 : -1;
    }
    return (first->object.id > second->object.id) - (first->object.id < second->object.id);
}

static int compare_positions(gconstpointer first, gconstpointer second)
{
    return ant_element_compare_places(((const Node *)first)->element,
                                      ((const Node *)second)->element);
}

static gboolean is_enable_output(const Node *node, const char *pin)
{
    return node->element->has_enable &&
           ant_signature_find(node->signature, ANT_SIDE_OUTPUT, pin) == 0;
}

static void add_drawn_links(Graph *graph, AntId diagram)
{
    g_autoptr(GPtrArray) links = ant_project_list(graph->project, ANT_OBJECT_LINK, diagram);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        Node *source = find_node(graph, link->source.element);
        Node *target = find_node(graph, link->target.element);
        if (source == NULL || target == NULL) {
            continue;
        }
        int input = ant_signature_find(target->signature, ANT_SIDE_INPUT, link->target.pin);
        gboolean from_enable = is_enable_output(source, link->source.pin);
        add_edge(target, (Edge){source, input, link->object.id, from_enable});
        if (target->element->kind == ANT_ELEMENT_OUTPUT_CONTACT && !from_enable &&
            source->element->has_enable) {
            source->contacts = g_slist_insert_sorted(source->contacts, target, compare_positions);
        }
    }
}

static gboolean is_linked(const Graph *graph, AntPinRef pin, const Node *node, int input)
{
    g_autoptr(GPtrArray) links = ant_project_list_links_at(graph->project, pin.element);
    for (guint i = 0; i < links->len; i++) {
        const AntLink *link = links->pdata[i];
        if (link->target.element == pin.element && link->source.element != ANT_NO_ID &&
            ant_signature_find(node->signature, ANT_SIDE_INPUT, link->target.pin) == input) {
            return TRUE;
        }
    }
    return FALSE;
}

static void add_named_link(Graph *graph, const AntTagUse *writer, const AntTagUse *reader)
{
    Node *source = find_node(graph, writer->pin.element);
    Node *consumer = find_node(graph, reader->pin.element);
    int input = 0;
    if (reader->pin.side == ANT_SIDE_INPUT) {
        input = ant_signature_find(consumer->signature, ANT_SIDE_INPUT, reader->pin.pin);
        if (is_linked(graph, reader->pin, consumer, input)) {
            return;
        }
    }
    add_edge(consumer, (Edge){source, input, ANT_NO_ID, is_enable_output(source, writer->pin.pin)});
}

static void add_named_links(Graph *graph)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(AntTagUse));
    for (guint i = 0; i < graph->count; i++) {
        ant_element_append_tag_uses(graph->nodes[i].element, uses);
    }
    g_autoptr(GHashTable) writers = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < uses->len; i++) {
        AntTagUse *use = &g_array_index(uses, AntTagUse, i);
        const AntTag *tag = ant_project_get_tag(graph->project, use->tag);
        if (use->writes && tag != NULL && ant_tag_kind_get_info(tag->kind)->is_link) {
            g_hash_table_insert(writers, GUINT_TO_POINTER(use->tag), use);
        }
    }
    for (guint i = 0; i < uses->len; i++) {
        const AntTagUse *use = &g_array_index(uses, AntTagUse, i);
        const AntTagUse *writer = g_hash_table_lookup(writers, GUINT_TO_POINTER(use->tag));
        if (writer != NULL && !use->writes && !use->is_address) {
            add_named_link(graph, writer, use);
        }
    }
}

static const Edge *get_current_edge(const Node *node)
{
    return &g_array_index(node->edges, Edge, node->next_edge);
}

/* The stack holds the loop from `first` up, each node waiting for the one above it. */
static void record_loop(Graph *graph, const Node *first)
{
    AntLoop loop = {g_array_new(FALSE, FALSE, sizeof(AntId)), ANT_NO_ID};
    g_array_append_val(loop.elements, first->element->object.id);
    for (guint depth = graph->stack->len; depth > first->depth; depth--) {
        const Node *node = graph->stack->pdata[depth - 1];
        if (loop.link == ANT_NO_ID) {
            loop.link = get_current_edge(node)->link;
        }
        if (loop.elements->len == MOST_ELEMENTS_OF_LOOP) {
            break;
        }
        if (node != first) {
            g_array_append_val(loop.elements, node->element->object.id);
        }
    }
    g_array_append_val(graph->flow->loops, loop);
}

static void finish(Graph *graph, Node *node)
{
    node->state = NODE_DONE;
    g_ptr_array_add(graph->flow->order, ant_object_ref(node->element));
}

static void finish_contacts(Graph *graph, const Node *block)
{
    for (const GSList *at = block->contacts; at != NULL; at = at->next) {
        Node *contact = at->data;
        if (contact->state == NODE_WAITING) {
            finish(graph, contact);
        }
    }
}

static void open_node(Graph *graph, Node *node)
{
    node->state = NODE_OPEN;
    node->depth = graph->stack->len;
    g_ptr_array_add(graph->stack, node);
}

/* Keeps its own stack, as a chain of blocks may be longer than the thread's allows. */
static void visit(Graph *graph, Node *root)
{
    if (root->state == NODE_WAITING) {
        open_node(graph, root);
    }
    while (graph->stack->len > 0) {
        Node *node = graph->stack->pdata[graph->stack->len - 1];
        if (node->edges == NULL || node->next_edge == node->edges->len) {
            g_ptr_array_remove_index(graph->stack, graph->stack->len - 1);
            finish(graph, node);
            continue;
        }
        const Edge *edge = get_current_edge(node);
        if (edge->source->state == NODE_WAITING) {
            open_node(graph, edge->source);
            continue;
        }
        if (edge->source->state == NODE_OPEN) {
            record_loop(graph, edge->source);
        } else if (edge->from_enable) {
            finish_contacts(graph, edge->source);
        }
        node->next_edge++;
    }
}

/* Numbered elements, then sinks, then what only loops lead to, then Feedback blocks. */
static gint64 get_rank(const Node *node)
{
    const gint64 unnumbered = (gint64)G_MAXINT32 + 1;
    if (node->is_feedback) {
        return unnumbered + 2;
    }
    return node->element->order > 0 ? node->element->order : unnumbered + node->has_consumer;
}

static int compare_roots(gconstpointer first, gconstpointer second)
{
    const Node *one = *(const Node *const *)first;
    const Node *other = *(const Node *const *)second;
    gint64 by_rank = get_rank(one) - get_rank(other);
    return by_rank != 0 ? (by_rank > 0) - (by_rank < 0) : compare_positions(one, other);
}

static void add_precedence(Graph *graph, const Node *first, const Node *second)
{
    AntPrecedence precedence = {first->element->object.id, second->element->object.id};
    g_array_append_val(graph->flow->precedences, precedence);
}

/* Of the roots that share the rank of `roots[start]`, only those that have yet to run count. */
static void note_root_precedences(Graph *graph, const GPtrArray *roots, guint start)
{
    const Node *previous = NULL;
    gint64 rank = get_rank(roots->pdata[start]);
    for (guint i = start; i < roots->len && get_rank(roots->pdata[i]) == rank; i++) {
        const Node *node = roots->pdata[i];
        if (node->state != NODE_WAITING) {
            continue;
        }
        if (previous != NULL) {
            add_precedence(graph, previous, node);
        }
        previous = node;
    }
}

static void note_contact_precedences(Graph *graph, const Node *block)
{
    for (const GSList *at = block->contacts; at != NULL && at->next != NULL; at = at->next) {
        if (at->data != at->next->data) {
            add_precedence(graph, at->data, at->next->data);
        }
    }
}

static void visit_all(Graph *graph)
{
    g_autoptr(GPtrArray) roots = g_ptr_array_sized_new(graph->count);
    for (guint i = 0; i < graph->count; i++) {
        g_ptr_array_add(roots, &graph->nodes[i]);
    }
    g_ptr_array_sort(roots, compare_roots);
    for (guint i = 0; i < roots->len; i++) {
        if (i == 0 || get_rank(roots->pdata[i]) != get_rank(roots->pdata[i - 1])) {
            note_root_precedences(graph, roots, i);
        }
        note_contact_precedences(graph, roots->pdata[i]);
        visit(graph, roots->pdata[i]);
    }
}

static void clear_graph(Graph *graph)
{
    for (guint i = 0; i < graph->count; i++) {
        ant_signature_unref(graph->nodes[i].signature);
        g_clear_pointer(&graph->nodes[i].edges, g_array_unref);
        g_slist_free(graph->nodes[i].contacts);
    }
    g_free(graph->nodes);
    g_hash_table_unref(graph->by_id);
    g_ptr_array_unref(graph->stack);
}

static void clear_loop(gpointer loop)
{
    g_array_unref(((AntLoop *)loop)->elements);
}

AntFlow *ant_flow_new(const AntProject *project, AntId diagram)
{
    AntFlow *flow = g_new(AntFlow, 1);
    flow->order = g_ptr_array_new_with_free_func((GDestroyNotify)ant_object_unref);
    flow->loops = g_array_new(FALSE, FALSE, sizeof(AntLoop));
    g_array_set_clear_func(flow->loops, clear_loop);
    flow->precedences = g_array_new(FALSE, FALSE, sizeof(AntPrecedence));

    g_autoptr(GPtrArray) elements = ant_project_list(project, ANT_OBJECT_ELEMENT, diagram);
    Graph graph = {
        .project = project,
        .by_id = g_hash_table_new(NULL, NULL),
        .stack = g_ptr_array_new(),
        .flow = flow,
    };
    add_nodes(&graph, elements);
    add_drawn_links(&graph, diagram);
    add_named_links(&graph);
    visit_all(&graph);
    clear_graph(&graph);
    return flow;
}

void ant_flow_free(AntFlow *flow)
{
    if (flow != NULL) {
        g_ptr_array_unref(flow->order);
        g_array_unref(flow->loops);
        g_array_unref(flow->precedences);
        g_free(flow);
    }
}

gboolean ant_flow_has_same_order(const AntFlow *first, const AntFlow *second)
{
    gboolean is_same = first->order->len == second->order->len;
    for (guint i = 0; is_same && i < first->order->len; i++) {
        const AntObject *one = first->order->pdata[i];
        const AntObject *other = second->order->pdata[i];
        is_same = one->id == other->id;
    }
    return is_same;
}
