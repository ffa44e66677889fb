#include "service/tls.h"

#include "service/socket.h"

#include <errno.h>
#include <glib/gi18n-lib.h>
#include <gnutls/gnutls.h>
#include <sys/socket.h>
#include <unistd.h>

#define PRIORITIES                                                                                 \
    "NONE:+VERS-TLS1.3:+ECDHE-PSK:+AES-128-GCM:+CHACHA20-POLY1305:+AEAD:+SIGN-ALL:"                \
    "+GROUP-X25519:+GROUP-SECP256R1:+GROUP-SECP384R1"
#define HANDSHAKE_TIMEOUT (5 * G_TIME_SPAN_SECOND)
#define LONGEST_GREETING 4096
#define NOTHING_HEARD (-1)
/* Every frame starts with it, and no record of TLS does. */
#define FRAME_DELIMITER 0

typedef struct {
    int descriptor;
    gnutls_session_t session;
    gnutls_psk_client_credentials_t client_credentials;
    gnutls_psk_server_credentials_t server_credentials;
    const AntKeys *keys; /* a server's, during the handshake */
    int first_byte;
    gboolean is_established;
} Tunnel;

static void free_tunnel(Tunnel *tunnel)
{
    if (tunnel->is_established) {
        gnutls_bye(tunnel->session, GNUTLS_SHUT_WR);
    }
    g_clear_pointer(&tunnel->session, gnutls_deinit);
    g_clear_pointer(&tunnel->client_credentials, gnutls_psk_free_client_credentials);
    g_clear_pointer(&tunnel->server_credentials, gnutls_psk_free_server_credentials);
    close(tunnel->descriptor);
    g_free(tunnel);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC(Tunnel, free_tunnel)

static gssize pull(gnutls_transport_ptr_t user_data, void *data, gsize size)
{
    Tunnel *tunnel = user_data;
    gssize count = recv(tunnel->descriptor, data, size, MSG_DONTWAIT);
    if (count > 0 && tunnel->first_byte == NOTHING_HEARD) {
        tunnel->first_byte = *(const guint8 *)data;
    }
    return count;
}

static gssize push(gnutls_transport_ptr_t user_data, const void *data, gsize size)
{
    const Tunnel *tunnel = user_data;
    return send(tunnel->descriptor, data, size, MSG_DONTWAIT | MSG_NOSIGNAL);
}

/* Makes a result of GnuTLS look like one of read(2). */
static gssize translate_count(gssize count)
{
    if (count >= 0 || count == GNUTLS_E_PREMATURE_TERMINATION) {
        return MAX(count, 0);
    }
    if (!gnutls_error_is_fatal((int)count)) {
        errno = EAGAIN;
    } else if (count == GNUTLS_E_PULL_ERROR || count == GNUTLS_E_PUSH_ERROR) {
        errno = ECONNRESET;
    } else {
        errno = EPROTO;
    }
    return -1;
}

static gssize read_tunnel(int descriptor, gpointer port, void *data, gsize size)
{
    return translate_count(gnutls_record_recv(((Tunnel *)port)->session, data, size));
}

static gssize write_tunnel(int descriptor, gpointer port, const void *data, gsize size)
{
    return translate_count(gnutls_record_send(((Tunnel *)port)->session, data, size));
}

static void close_tunnel(int descriptor, gpointer port)
{
    free_tunnel(port);
}

static gboolean has_input(gpointer port)
{
    return gnutls_record_check_pending(((Tunnel *)port)->session) > 0;
}

static const AntTransport tunnel_transport = {read_tunnel, write_tunnel, close_tunnel, has_input};

static Tunnel *new_tunnel(int descriptor)
{
    Tunnel *tunnel = g_new0(Tunnel, 1);
    tunnel->descriptor = descriptor;
    tunnel->first_byte = NOTHING_HEARD;
    ant_socket_send_at_once(descriptor);
    return tunnel;
}

static gboolean check_set_up(int result, GError **error)
{
    if (result < 0) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("TLS cannot be set up: %s"),
                    gnutls_strerror(result));
    }
    return result >= 0;
}

/* Without tickets every connection proves its key anew, and no early data can be replayed. */
static gboolean open_session(Tunnel *tunnel, guint side, void *credentials, GError **error)
{
    guint flags = side | GNUTLS_NONBLOCK | GNUTLS_NO_TICKETS;
    if (!check_set_up(gnutls_init(&tunnel->session, flags), error)) {
        return FALSE;
    }
    gnutls_transport_set_ptr(tunnel->session, tunnel);
    gnutls_transport_set_pull_function(tunnel->session, pull);
    gnutls_transport_set_push_function(tunnel->session, push);
    gnutls_handshake_set_timeout(tunnel->session, 0);
    return check_set_up(gnutls_priority_set_direct(tunnel->session, PRIORITIES, NULL), error) &&
           check_set_up(gnutls_credentials_set(tunnel->session, GNUTLS_CRD_PSK, credentials),
                        error);
}

/* FALSE when it was cancelled or took too long. Otherwise `result` is how it ended. */
static gboolean shake_hands(Tunnel *tunnel, int *result, GCancellable *cancellable, GError **error)
{
    gint64 deadline = g_get_monotonic_time() + HANDSHAKE_TIMEOUT;
    while ((*result = gnutls_handshake(tunnel->session)) < 0 && !gnutls_error_is_fatal(*result)) {
        int events = gnutls_record_get_direction(tunnel->session) == 0 ? G_IO_IN : G_IO_OUT;
        if (g_get_monotonic_time() > deadline ||
            ant_wait_for_descriptor(tunnel->descriptor, events, deadline, cancellable, NULL) == 0) {
            if (!g_cancellable_set_error_if_cancelled(cancellable, error)) {
                g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT,
                                    _("the TLS handshake got no answer"));
            }
            return FALSE;
        }
    }
    if (*result == 0 && gnutls_kx_get(tunnel->session) != GNUTLS_KX_ECDHE_PSK) {
        *result = GNUTLS_E_INSUFFICIENT_CREDENTIALS;
    }
    tunnel->is_established = *result == 0;
    return TRUE;
}

static gboolean is_hang_up(int result)
{
    return result == GNUTLS_E_PREMATURE_TERMINATION || result == GNUTLS_E_PULL_ERROR ||
           result == GNUTLS_E_PUSH_ERROR;
}

static void explain_to_client(const Tunnel *tunnel, int result, AntRole role, GError **error)
{
    if (tunnel->first_byte == FRAME_DELIMITER) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                            _("this controller has no keys, so the link cannot be encrypted; "
                              "start it with --keys, or connect without a key"));
    } else if (result == GNUTLS_E_FATAL_ALERT_RECEIVED) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                    _("the controller does not accept this key for the role “%s”; use one that "
                      "was made together with the controller’s"),
                    ant_role_get_title(role));
    } else {
        g_set_error(error, G_IO_ERROR,
                    is_hang_up(result) ? G_IO_ERROR_CONNECTION_CLOSED
                                       : G_IO_ERROR_PERMISSION_DENIED,
                    _("the TLS handshake failed: %s"), gnutls_strerror(result));
    }
}

AntWire *ant_tls_connect(int descriptor, guint32 baud, const AntKeys *keys, AntRole role,
                         GCancellable *cancellable, GError **error)
{
    g_autoptr(Tunnel) tunnel = new_tunnel(descriptor);
    gnutls_datum_t secret = {(guint8 *)keys->secrets[role], ANT_KEY_SIZE};
    int result = gnutls_psk_allocate_client_credentials(&tunnel->client_credentials);
    if (result == 0) {
        result = gnutls_psk_set_client_credentials(
            tunnel->client_credentials, ant_role_get_name(role), &secret, GNUTLS_PSK_KEY_RAW);
    }
    if (!check_set_up(result, error) ||
        !open_session(tunnel, GNUTLS_CLIENT, tunnel->client_credentials, error) ||
        !shake_hands(tunnel, &result, cancellable, error)) {
        return NULL;
    }
    if (result < 0) {
        explain_to_client(tunnel, result, role, error);
        return NULL;
    }
    return ant_wire_new(&tunnel_transport, descriptor, g_steal_pointer(&tunnel), baud);
}

static int look_up_key(gnutls_session_t session, const char *identity, gnutls_datum_t *key)
{
    const Tunnel *tunnel = gnutls_transport_get_ptr(session);
    AntRole role = ANT_ROLE_VIEWER;
    if (!ant_role_find(identity, &role) || !tunnel->keys->has[role]) {
        return -1;
    }
    key->data = gnutls_malloc(ANT_KEY_SIZE);
    if (key->data == NULL) {
        return -1;
    }
    key->size = ANT_KEY_SIZE;
    memcpy(key->data, tunnel->keys->secrets[role], ANT_KEY_SIZE);
    return 0;
}

static void turn_away(const Tunnel *tunnel, int result, GError **error)
{
    if (tunnel->first_byte == NOTHING_HEARD || is_hang_up(result)) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_CONNECTION_CLOSED,
                            _("the peer left during the TLS handshake"));
        return;
    }
    gnutls_alert_send(tunnel->session, GNUTLS_AL_FATAL, GNUTLS_A_HANDSHAKE_FAILURE);
    if (tunnel->first_byte == FRAME_DELIMITER) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                            _("the peer came without a key"));
    } else {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED,
                    _("the peer has a wrong key, or does not speak TLS 1.3 with PSK and ECDHE: %s"),
                    gnutls_strerror(result));
    }
}

/* Closing a socket with unread input resets the connection, and the alert could be lost. */
static void discard_input(const Tunnel *tunnel)
{
    guint8 unread[LONGEST_GREETING];
    recv(tunnel->descriptor, unread, sizeof unread, MSG_DONTWAIT);
}

AntWire *ant_tls_accept(int descriptor, const AntKeys *keys, AntRole *role,
                        GCancellable *cancellable, GError **error)
{
    g_autoptr(Tunnel) tunnel = new_tunnel(descriptor);
    tunnel->keys = keys;
    if (!check_set_up(gnutls_psk_allocate_server_credentials(&tunnel->server_credentials), error)) {
        return NULL;
    }
    gnutls_psk_set_server_credentials_function(tunnel->server_credentials, look_up_key);
    int result = 0;
    if (!open_session(tunnel, GNUTLS_SERVER, tunnel->server_credentials, error) ||
        !shake_hands(tunnel, &result, cancellable, error)) {
        return NULL;
    }
    if (result == 0 && !ant_role_find(gnutls_psk_server_get_username(tunnel->session), role)) {
        result = GNUTLS_E_INSUFFICIENT_CREDENTIALS;
    }
    if (result < 0) {
        turn_away(tunnel, result, error);
        discard_input(tunnel);
        return NULL;
    }
    return ant_wire_new(&tunnel_transport, descriptor, g_steal_pointer(&tunnel), 0);
}
