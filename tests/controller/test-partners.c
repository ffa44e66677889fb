/* The rules by which a pair finds its Prime, and the envelope of its datagrams. */
#include "controller/partners/election.h"
#include "controller/partners/talk.h"

/* Every state that a controller can tell, as far as the rules look at it. */
#define STATE_COUNT 16
#define ORDER_COUNT 3

static AntUnitState make_state(guint bits, guint order)
{
    return (AntUnitState){.is_prime = bits & 1,
                          .is_able = bits >> 1 & 1,
                          .reaches_stations = bits >> 2 & 1,
                          .term = 1 + (bits >> 3),
                          .is_manual = order > 0,
                          .chosen_side = order == 2};
}

static void vote(AntUnitState units[2])
{
    gboolean results[2];
    for (guint side = 0; side < 2; side++) {
        results[side] =
            ant_ballot_elects_own(&(AntBallot){side, units[side], units[!side], TRUE, TRUE});
    }
    g_assert_false(results[0] && results[1]);
    for (guint side = 0; side < 2; side++) {
        units[side].term += results[side] && !units[side].is_prime ? 2 : 0;
        units[side].is_prime = results[side];
    }
}

static void test_two_that_hear_each_other_settle_on_one_prime(void)
{
    for (guint i = 0; i < STATE_COUNT * STATE_COUNT * ORDER_COUNT; i++) {
        guint order = i / (STATE_COUNT * STATE_COUNT);
        AntUnitState units[2] = {make_state(i % STATE_COUNT, order),
                                 make_state(i / STATE_COUNT % STATE_COUNT, order)};
        for (guint round = 0; round < 3; round++) {
            vote(units);
        }
        gboolean was_a = units[0].is_prime;
        gboolean was_b = units[1].is_prime;
        vote(units);
        g_assert_true(units[0].is_prime == was_a && units[1].is_prime == was_b);
        if (order == 0 && (units[0].is_able || units[1].is_able)) {
            g_assert_true(units[0].is_prime ? units[0].is_able
                                            : units[1].is_prime && units[1].is_able);
        } else if (order > 0 && units[order - 1].is_able) {
            g_assert_true(units[order - 1].is_prime);
        }
    }
}

static void test_a_backup_alone(void)
{
    AntBallot ballot = {.own.is_able = TRUE};
    g_assert_false(ant_ballot_elects_own(&ballot));
    ballot.may_be_alone = TRUE;
    g_assert_true(ant_ballot_elects_own(&ballot));
    ballot.witnessed_term = 1;
    g_assert_false(ant_ballot_elects_own(&ballot));
    ballot = (AntBallot){.own = {.is_able = TRUE, .is_manual = TRUE, .chosen_side = 1},
                         .may_be_alone = TRUE};
    g_assert_false(ant_ballot_elects_own(&ballot));
}

static GByteArray *say(AntTalk *talk)
{
    GByteArray *datagram = ant_talk_begin(talk);
    ant_talk_seal(talk, datagram);
    return datagram;
}

static AntHeard hear(AntTalk *talk, const GByteArray *datagram)
{
    AntReader reader = ant_reader_new(datagram->data, datagram->len);
    return ant_talk_open(talk, &reader, 1);
}

static AntHeard pass(AntTalk *from, AntTalk *to)
{
    g_autoptr(GByteArray) datagram = say(from);
    return hear(to, datagram);
}

static void test_a_datagram_counts_once(void)
{
    AntTalk a = ant_talk_new(NULL, ANT_VOICE_SIDE_A, ANT_VOICE_SIDE_B, 0);
    AntTalk b = ant_talk_new(NULL, ANT_VOICE_SIDE_B, ANT_VOICE_SIDE_A, 0);
    g_assert_cmpint(pass(&a, &b), ==, ANT_HEARD_GREETING);
    g_assert_cmpint(pass(&b, &a), ==, ANT_HEARD_NEWEST);
    g_assert_cmpint(pass(&a, &b), ==, ANT_HEARD_NEWEST);
    g_autoptr(GByteArray) first = say(&a);
    g_autoptr(GByteArray) second = say(&a);
    g_assert_cmpint(hear(&b, second), ==, ANT_HEARD_NEWEST);
    g_assert_cmpint(hear(&b, first), ==, ANT_HEARD_LATE);
    g_assert_cmpint(hear(&b, first), ==, ANT_HEARD_COPY);
    g_assert_cmpint(hear(&a, first), ==, ANT_HEARD_FOREIGN);

    b = ant_talk_new(NULL, ANT_VOICE_SIDE_B, ANT_VOICE_SIDE_A, 0);
    g_assert_cmpint(hear(&b, second), ==, ANT_HEARD_GREETING);
    for (guint i = 0; i < first->len; i++) {
        first->data[i] ^= 1;
        g_assert_cmpint(hear(&b, first), ==, ANT_HEARD_FOREIGN);
        first->data[i] ^= 1;
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/partners/one-prime", test_two_that_hear_each_other_settle_on_one_prime);
    g_test_add_func("/partners/alone", test_a_backup_alone);
    g_test_add_func("/partners/datagrams", test_a_datagram_counts_once);
    return g_test_run();
}
