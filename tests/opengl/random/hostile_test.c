/* Random sequences in which calls are left out, arguments are replaced by wild ones, and every
 * entry point is called with those wherever it falls: between glBegin and glEnd, in lists, on
 * objects that are gone. Nothing may crash, hang or, under a sanitizer, leak or overflow, and the
 * context must still draw afterwards. cases.h tells how to run one seed again, which prints each
 * call before it is made. A file of such calls is run as it is. */
#include "opengl/random/cases.h"
#include "opengl/random/safety.h"

#define ONE_OF(random, words) (words)[random_int(random, 0, sizeof(words) / sizeof *(words)-1)]

enum { WILD_CALLS = 250, ARRAY_LENGTH = 40 };

static cases wanted;

/* A request for more memory than there is must fail as it would without the sanitizer. */
__attribute__((visibility("default"))) const char *__asan_default_options(void);
__attribute__((visibility("default"))) const char *__tsan_default_options(void);

const char *__asan_default_options(void)
{
    return "allocator_may_return_null=1";
}

const char *__tsan_default_options(void)
{
    return __asan_default_options();
}

/* No size lies between these two lists, since one that did would be allowed, and take gigabytes. */
static const char *const modest[] = {"0", "1", "1",  "2",  "2",  "3",  "4",
                                     "5", "8", "16", "33", "40", "-1", "-2147483648"};
static const char *const huge[] = {"16385", "65536", "1073741824", "2147483646", "2147483647"};
static const char *const huge_for_memory[] = {"4611686018427387904", "9223372036854775807",
                                              "-9223372036854775807"};
static const char *const reals[] = {"0",     "-0.0",  "1",     "-1",  "0.5",  "2",   "90",
                                    "1e-40", "1e-20", "300",   "1e6", "-1e9", "3e9", "1e19",
                                    "3e38",  "-3e38", "1e300", "inf", "-inf", "nan", "nan"};

static const char *wild_number(generator *random, value_type type)
{
    if (type >= TYPE_GLfloat)
        return one_in(random, 12) ? familiar_enum(random) : ONE_OF(random, reals);
    if (type == TYPE_GLenum && !one_in(random, 6))
        return one_in(random, 6) ? enums[random_int(random, 0, enum_count - 1)].name
                                 : familiar_enum(random);
    if (type == TYPE_GLbitfield && one_in(random, 2))
        return familiar_enum(random);
    if (!one_in(random, 4))
        return ONE_OF(random, modest);
    return type >= TYPE_GLintptr ? ONE_OF(random, huge_for_memory) : ONE_OF(random, huge);
}

/* A call that has been tampered with, and the arrays that its words lie in. */
typedef struct wild_call {
    call call;
    char arrays[MOST_PARAMETERS][ARRAY_LENGTH * 80];
} wild_call;

static const char *wild_array(generator *random, const parameter *p, char *text, size_t size)
{
    size_t length = (size_t)snprintf(text, size, "[");
    for (int i = 0; i < ARRAY_LENGTH; i++) {
        /* An array of sizes or of pointers says how much is read elsewhere. */
        const char *element =
            p->type == TYPE_GLsizei ? ONE_OF(random, modest) : wild_number(random, p->type);
        length += (size_t)snprintf(text + length, size - length, " %s",
                                   p->type == TYPE_pointer ? "noise:1" : element);
    }
    (void)snprintf(text + length, size - length, " ]");
    return text;
}

static void make_wild(generator *random, wild_call *w, int i)
{
    static const char *const memory[] = {"noise:0", "noise:777", "reals:0", "[ GLuint 0 1 2 3 ]"};
    const parameter *p = &w->call.entry->parameters[i];
    const char **word = &w->call.words[i];
    if (p->passing == PASS_VALUE)
        *word = wild_number(random, p->type);
    else if (one_in(random, 6))
        *word = "NULL";
    else if (p->passing == PASS_OUTPUT)
        *word = "out";
    else if (p->type == TYPE_void)
        *word = ONE_OF(random, memory);
    else
        *word = wild_array(random, p, w->arrays[i], sizeof w->arrays[i]);
}

static bool is_size(const parameter *p)
{
    return p->passing == PASS_VALUE &&
           (p->type == TYPE_GLsizei || p->type == TYPE_GLsizeiptr || strstr(p->name, "stride"));
}

/* After a size has changed. Only NULL or an offset is valid for a huge one. */
static void suit_pointers_to_sizes(generator *random, wild_call *w)
{
    const entry *e = w->call.entry;
    bool is_huge = false;
    for (int i = 0; i < e->parameter_count; i++)
        is_huge |= is_size(&e->parameters[i]) && number_of(w->call.words[i]).integer > 16384;
    for (int i = 0; i < e->parameter_count; i++) {
        if (e->parameters[i].passing == PASS_VALUE || starts_with(w->call.words[i], "offset:"))
            continue;
        if (is_huge)
            w->call.words[i] = "NULL";
        else if (e->parameters[i].type != TYPE_void)
            make_wild(random, w, i);
    }
}

/* An evaluator's mesh of billions of points is a fair request, and only slow. */
static bool is_endless(const call *c)
{
    for (int i = 1; starts_with(c->entry->name, "glEvalMesh") && i < c->entry->parameter_count;
         i += 2)
        if (number_of(c->words[i + 1]).integer - number_of(c->words[i]).integer > LARGEST_SIZE)
            return true;
    return false;
}

typedef struct trial {
    generator random;
    session session;
    safety known;
} trial;

static void make(trial *t, const call *c, bool wild)
{
    if (is_endless(c))
        return;
    if (wanted.first == wanted.last)
        print_call(stderr, c);
    make_call_safely(&t->known, &t->session, c, wild);
}

static void call_wildly(trial *t, const entry *e)
{
    wild_call w = {.call.entry = e};
    for (int i = 0; i < e->parameter_count; i++)
        make_wild(&t->random, &w, i);
    suit_pointers_to_sizes(&t->random, &w);
    make(t, &w.call, true);
}

/* A call that is right in all but one argument gets further into the driver than a wild one. */
static void tamper_with(trial *t, const call *c)
{
    if (c->entry->parameter_count == 0)
        return;
    wild_call w = {.call = *c};
    do {
        const int i = random_int(&t->random, 0, c->entry->parameter_count - 1);
        make_wild(&t->random, &w, i);
        if (is_size(&c->entry->parameters[i]) || c->entry->parameters[i].passing != PASS_VALUE)
            suit_pointers_to_sizes(&t->random, &w);
    } while (one_in(&t->random, 3));
    make(t, &w.call, true);
}

static void expect_to_draw(trial *t)
{
    const char *script = write_script("recovery", 0, HOSTILE);
    outcome last = {0};
    for (call c; next_call(&script, &c);)
        last = make_call(&t->session, &c);
    assert_memory_equal(last.bytes, "\x00\xff\x00\xff", 4);
}

static void run_seed(long seed)
{
    trial t = {{(uint64_t)seed}, open_session(our_driver(), true)};
    assert_non_null(t.session.context);
    const char *script = script_of(&wanted, "sequence", seed, HOSTILE);
    const int odds = random_int(&t.random, 4, 40);
    /* The entry points take turns, so that a few seeds reach them all. */
    long turn = seed * WILD_CALLS;
    const long last_turn = wanted.path ? 0 : turn + WILD_CALLS;
    for (call c; next_call(&script, &c);) {
        if (wanted.path || !one_in(&t.random, odds))
            make(&t, &c, false);
        else
            tamper_with(&t, &c);
        if (turn < last_turn && one_in(&t.random, 8))
            call_wildly(&t, &entries[turn++ % entry_count]);
    }
    for (; turn < last_turn; turn++)
        call_wildly(&t, &entries[turn % entry_count]);
    /* The others are destroyed with their work undone. */
    if (seed % 2 == 0)
        expect_to_draw(&t);
    close_session(&t.session);
}

static void wild_calls_do_no_harm(void **state)
{
    (void)state;
    for (long seed = wanted.first; seed <= wanted.last; seed++) {
        print_error("seed %ld\n", seed);
        run_seed(seed);
    }
}

int main(int argc, char **argv)
{
    wanted = cases_from(argc, argv, 200);
    const struct CMUnitTest tests[] = {cmocka_unit_test(wild_calls_do_no_harm)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
