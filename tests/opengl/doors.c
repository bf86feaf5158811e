#include "opengl/doors.h"

#include "platform/thread.h"

#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>
#ifndef _WIN32
#include <sys/wait.h>
#endif

static void set_color(void(APIENTRY *set)(GLfloat, GLfloat, GLfloat, GLfloat), uint32_t color)
{
    set((float)(color >> 24) / 255, (float)(color >> 16 & 255) / 255,
        (float)(color >> 8 & 255) / 255, (float)(color & 255) / 255);
}

void clear_to(uint32_t color)
{
    set_color(glClearColor, color);
    glClear(GL_COLOR_BUFFER_BIT);
}

uint32_t color_at(int x, int y)
{
    uint8_t c[4] = {0};
    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, c);
    return (uint32_t)c[0] << 24 | (uint32_t)c[1] << 16 | (uint32_t)c[2] << 8 | c[3];
}

void draw_halves(uint32_t lower, uint32_t upper)
{
    set_color(glColor4f, lower);
    glRectf(-1, -1, 1, 0);
    set_color(glColor4f, upper);
    glRectf(-1, 0, 1, 1);
}

GLint integer_of(GLenum name)
{
    GLint value = -1;
    glGetIntegerv(name, &value);
    return value;
}

bool renderer_is_ours(void)
{
    const char *renderer = (const char *)glGetString(GL_RENDERER);
    return renderer && strstr(renderer, "Rastrum") == renderer;
}

bool has_loaded(const char *name)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    assert_non_null(maps);
    bool found = false;
    for (char line[4096]; fgets(line, sizeof line, maps);)
        found |= strstr(line, name) != NULL;
    fclose(maps);
    return found;
}

const char *stderr_of(void (*function)(void))
{
    static char text[1024];
    FILE *file = fopen("stderr.txt", "w+");
    assert_non_null(file);
    const int saved = dup(STDERR_FILENO);
    dup2(fileno(file), STDERR_FILENO);
    function();
    fflush(stderr);
    dup2(saved, STDERR_FILENO);
    close(saved);
    rewind(file);
    text[fread(text, 1, sizeof text - 1, file)] = 0;
    fclose(file);
    remove("stderr.txt");
    return text;
}

bool is_one_line_with(const char *text, const char *words)
{
    const char *end = strchr(text, '\n');
    return end && !end[1] && strstr(text, words);
}

static bool draws(uint32_t lower, uint32_t upper)
{
    draw_halves(lower, upper);
    return color_at(3, 3) == lower && color_at(VIEW_SIDE - 3, VIEW_SIDE - 3) == upper;
}

/* A list that draws with a texture of one texel. */
static GLuint make_textured_list(void)
{
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "\x10\x20\x30\x40");
    const GLuint list = glGenLists(1);
    glNewList(list, GL_COMPILE);
    glBindTexture(GL_TEXTURE_2D, texture);
    glEnable(GL_TEXTURE_2D);
    draw_halves(0xffffffff, 0xffffffff);
    glDisable(GL_TEXTURE_2D);
    glEndList();
    return list;
}

void check_sharing(const door *d)
{
    void *first = d->open(NULL);
    void *second = d->open(first);
    void *stranger = d->open(NULL);
    assert_true(d->use(first));
    assert_true(renderer_is_ours());
    const GLuint list = make_textured_list();
    glEnable(GL_BLEND);
    assert_true(d->use(stranger));
    assert_false(glIsList(list));

    /* Objects outlive the context that made them. Its state is its own. */
    d->close(first);
    assert_true(d->use(second));
    assert_false(glIsEnabled(GL_BLEND));
    glCallList(list);
    assert_int_equal(color_at(5, 5), 0x10203040);
    assert_true(d->use(NULL));
    d->close(second);
    d->close(stranger);
}

typedef struct job {
    const door *door;
    void *view;
    GLuint list;
    uint32_t color;
    bool lets_go, right;
} job;

static void *run_job(void *argument)
{
    job *j = argument;
    j->right = j->door->use(j->view);
    for (uint32_t frame = 0; frame < 10; frame++) {
        j->right &= draws(j->color, j->color + frame);
        glCallList(j->list);
        j->right &= color_at(5, 5) == 0x10203040;
    }
    draw_halves(j->color, j->color);
    if (j->lets_go)
        j->right &= j->door->use(NULL);
    return NULL;
}

void check_threads(const door *d)
{
    enum { THREADS = 4 };
    job jobs[THREADS];
    os_thread threads[THREADS];
    /* Two share groups, of two threads each. */
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){d, d->open(i % 2 ? jobs[i - 1].view : NULL),
                        .color = 0x20406000U * (uint32_t)(i + 1), .lets_go = i < 2};
        assert_true(d->use(jobs[i].view));
        jobs[i].list = i % 2 ? jobs[i - 1].list : make_textured_list();
    }
    assert_true(d->use(NULL));
    for (int i = 0; i < THREADS; i++)
        assert_true(thread_start(&threads[i], run_job, &jobs[i]));
    for (int i = 0; i < THREADS; i++)
        thread_join(&threads[i]);
    /* They come back with what was drawn, even from a thread that ended without letting go. */
    for (int i = 0; i < THREADS; i++) {
        assert_true(jobs[i].right);
        assert_true(d->use(jobs[i].view));
        assert_int_equal(color_at(5, 5), jobs[i].color);
        assert_true(d->use(NULL));
        d->close(jobs[i].view);
    }
}

#if !defined(_WIN32) && !defined(__SANITIZE_THREAD__)
/* A thread that is nearly always inside a command, with its share group's lock. */
typedef struct neighbour {
    const door *door;
    void *view;
    atomic_bool has_drawn, must_stop;
} neighbour;

static void *keep_drawing(void *argument)
{
    neighbour *self = argument;
    self->door->use(self->view);
    while (!self->must_stop) {
        draw_halves(0xff0000ff, 0x00ff00ff);
        glFinish();
        self->has_drawn = true;
        thread_yield();
    }
    self->door->use(NULL);
    return NULL;
}
#endif

void check_fork(const door *d)
{
#if defined(_WIN32) || defined(__SANITIZE_THREAD__)
    /* One cannot fork, and the other cannot follow a child that starts threads. */
    (void)d;
    skip();
#else
    enum { SECONDS_TO_CALL_IT_A_HANG = 60 };
    void *view = d->open(NULL);
    assert_true(d->use(view));
    assert_true(draws(0x11223344, 0x55667788));
    draw_halves(0x01020304, 0x05060708);
    neighbour busy = {d, d->open(view)};
    os_thread thread;
    assert_true(thread_start(&thread, keep_drawing, &busy));
    while (!busy.has_drawn)
        thread_yield();
    const pid_t child = fork();
    assert_true(child >= 0);
    if (child == 0) {
        signal(SIGSEGV, SIG_DFL); /* or cmocka would go on to the next test in here */
        alarm(SECONDS_TO_CALL_IT_A_HANG);
        const bool inherited = color_at(3, 3) == 0x01020304 && draws(0xaabbccdd, 0x12345678);
        _exit(!(inherited && d->use(d->open(view)) && draws(0x87654321, 0x13572468)));
    }
    busy.must_stop = true;
    thread_join(&thread);
    d->close(busy.view);
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_int_equal(color_at(3, 3), 0x01020304);
    assert_true(d->use(NULL));
    d->close(view);
#endif
}
