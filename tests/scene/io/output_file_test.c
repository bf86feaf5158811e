#include "testing.h"

#include "io/file.h"
#include "io/output_file.h"

#include <dirent.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NOBODY = 65534, LARGE = 1 << 22 };

static int enter_new_folder(void **state)
{
    (void)state;
    char name[] = "output-XXXXXX";
    return mkdtemp(name) ? chdir(name) : -1;
}

static int leave_folder(void **state)
{
    (void)state;
    return chdir("..");
}

static int entries_here(void)
{
    DIR *folder = opendir(".");
    int count = -2;
    while (folder && readdir(folder))
        count++;
    assert_true(folder && closedir(folder) == 0);
    return count;
}

static void put(const char *path, const char *text)
{
    assert_int_equal(rsti_write_file(path, text, strlen(text), NULL), RST_OK);
}

static void assert_holds(const char *path, const char *text)
{
    file_data data;
    assert_int_equal(rsti_file_read(path, FILE_NAMED_BY_FILE, NULL, &data, NULL), RST_OK);
    assert_string_equal(data.bytes, text);
    rsti_file_free(&data);
}

static bool fails_with(const char *path, const char *cause)
{
    rst_error error;
    return rsti_write_file(path, "something new", 13, &error) == RST_ERROR_SYSTEM &&
           strstr(error.message, cause) != NULL;
}

static mode_t mode_of(const char *path)
{
    struct stat status;
    assert_int_equal(lstat(path, &status), 0);
    return status.st_mode;
}

static void assert_in_child(bool (*check)(void))
{
    const pid_t child = fork();
    if (child == 0)
        _exit(check() ? 0 : 1);
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
}

static void replacing_keeps_permissions(void **state)
{
    (void)state;
    const mode_t callers = umask(027);
    put("out", "a long first version");
    umask(callers);
    assert_int_equal(mode_of("out") & 0777, 0640);
    assert_int_equal(chmod("out", 0604), 0);
    put("out", "second");
    assert_holds("out", "second");
    assert_int_equal(mode_of("out") & 0777, 0604);
    assert_int_equal(entries_here(), 1);
}

static void links_stay_links(void **state)
{
    (void)state;
    assert_int_equal(mkdir("sub", 0777), 0);
    assert_int_equal(symlink("sub/second", "first"), 0);
    assert_int_equal(symlink("../target", "sub/second"), 0);
    put("first", "made through a dangling link");
    put("first", "replaced");
    assert_holds("target", "replaced");
    assert_true(S_ISLNK(mode_of("first")) && S_ISLNK(mode_of("sub/second")));
    assert_int_equal(symlink("loop", "loop"), 0);
    assert_true(fails_with("loop", "loop: cannot write"));
}

static void a_fifo_is_written_in_place(void **state)
{
    (void)state;
    assert_int_equal(mkfifo("fifo", 0666), 0);
    const int reader = open("fifo", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    put("fifo", "through");
    char text[16] = "";
    assert_int_equal(read(reader, text, sizeof text - 1), 7);
    assert_string_equal(text, "through");
    assert_true(S_ISFIFO(mode_of("fifo")));
    close(reader);
}

static void bad_paths_are_named(void **state)
{
    (void)state;
    assert_true(fails_with("no/such/out", "no/such/out: cannot write: No such file"));
    assert_true(fails_with(".", "Is a directory"));
    assert_true(fails_with("", "No such file"));
    assert_int_equal(entries_here(), 0);
}

static bool write_without_room(void)
{
    return setrlimit(RLIMIT_FSIZE, &(struct rlimit){4, 4}) == 0 && fails_with("out", "too large");
}

static bool write_to_closed_pipe(void)
{
    int ends[2];
    return pipe2(ends, O_CLOEXEC) == 0 && dup2(ends[1], STDOUT_FILENO) >= 0 &&
           close(ends[0]) == 0 && fails_with("-", "standard output: cannot write: Broken pipe");
}

static bool write_without_permission(void)
{
    return (geteuid() != 0 || setuid(NOBODY) == 0) && fails_with("out", "Permission denied");
}

static void failures_keep_the_old_file(void **state)
{
    (void)state;
    put("out", "old");
    assert_in_child(write_without_room);
    assert_in_child(write_to_closed_pipe);
    assert_true(chmod("out", 0666) == 0 && chmod(".", 0555) == 0);
    assert_in_child(write_without_permission);
    assert_true(chmod("out", 0444) == 0 && chmod(".", 0777) == 0);
    assert_in_child(write_without_permission);
    assert_holds("out", "old");
    assert_int_equal(entries_here(), 1);
}

static void an_interrupt_leaves_a_whole_file(void **state)
{
    (void)state;
    static char text[LARGE + 1];
    memset(text, 'x', LARGE);
    put("out", text);
    for (unsigned round = 0; round < 10; round++) {
        const pid_t child = fork();
        if (child == 0) {
            (void)signal(SIGINT, SIG_DFL);
            while (rsti_write_file("out", text, LARGE, NULL) == RST_OK)
                continue;
            _exit(1);
        }
        int status = 0;
        /* A signal that this process ignores is lost until the child has reset it. */
        do {
            usleep(1000 + 700 * round);
            assert_int_equal(kill(child, SIGINT), 0);
        } while (waitpid(child, &status, WNOHANG) == 0);
        assert_true(WIFSIGNALED(status));
        assert_holds("out", text);
        assert_int_equal(entries_here(), 1);
    }
    assert_int_equal(unlink("out"), 0);
}

#define IN_FOLDER(test) cmocka_unit_test_setup_teardown(test, enter_new_folder, leave_folder)

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_FOLDER(replacing_keeps_permissions), IN_FOLDER(links_stay_links),
        IN_FOLDER(a_fifo_is_written_in_place),  IN_FOLDER(bad_paths_are_named),
        IN_FOLDER(failures_keep_the_old_file),  IN_FOLDER(an_interrupt_leaves_a_whole_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
