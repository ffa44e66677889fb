/* URLs of controllers. Nothing is opened. */
#include "service/endpoint.h"

static void test_good_urls(void)
{
    static const struct {
        const char *url;
        AntEndpoint expected;
    } cases[] = {
        {"tcp://127.0.0.1:7602", {NULL, "127.0.0.1", 7602, 0, 0}},
        {"tcp://[::1]:65535?address=255", {NULL, "::1", 65535, 0, 255}},
        {"serial:/dev/ttyS0", {"/dev/ttyS0", NULL, 0, 115200, 0}},
        {"serial:line?baud=9600&address=7", {"line", NULL, 0, 9600, 7}},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse(cases[i].url, NULL);
        g_assert_nonnull(endpoint);
        g_assert_cmpstr(endpoint->device, ==, cases[i].expected.device);
        g_assert_cmpstr(endpoint->host, ==, cases[i].expected.host);
        g_assert_cmpuint(endpoint->port, ==, cases[i].expected.port);
        g_assert_cmpuint(endpoint->baud, ==, cases[i].expected.baud);
        g_assert_cmpuint(endpoint->address, ==, cases[i].expected.address);
    }
}

static void test_urls_are_written_as_read(void)
{
    static const char *const urls[] = {
        "tcp://127.0.0.1:7602",
        "tcp://[::1]:65535?address=255",
        "serial:line?baud=9600&address=7",
    };
    for (guint i = 0; i < G_N_ELEMENTS(urls); i++) {
        g_autoptr(AntEndpoint) endpoint = ant_endpoint_parse(urls[i], NULL);
        g_autofree char *written = ant_endpoint_dup_url(endpoint);
        g_assert_cmpstr(written, ==, urls[i]);
    }
}

static void test_bad_urls(void)
{
    static const char *const cases[][2] = {
        {"", "tcp://HOST:PORT or serial:DEVICE"},
        {"localhost:7602", "tcp://HOST:PORT or serial:DEVICE"},
        {"tcp://localhost", "HOST:PORT"},
        {"tcp://[::1]", "HOST:PORT"},
        {"tcp://:7602", "HOST:PORT"},
        {"tcp://localhost:65536", "0 to 65535"},
        {"tcp://localhost:1?address=256", "0 to 255"},
        {"serial:", "a device is needed"},
        {"serial:line?baud=1234", "9600, 19200"},
        {"serial:line?speed=9600", "“speed=9600” is not an option"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(ant_endpoint_parse(cases[i][0], &error));
        g_assert_nonnull(strstr(error->message, cases[i][0]));
        g_assert_nonnull(strstr(error->message, cases[i][1]));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/endpoint/good-urls", test_good_urls);
    g_test_add_func("/endpoint/written-as-read", test_urls_are_written_as_read);
    g_test_add_func("/endpoint/bad-urls", test_bad_urls);
    return g_test_run();
}
