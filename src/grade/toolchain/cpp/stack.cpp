// Is linked with a program, and ends it with status 86 if it runs out of stack.
#include <signal.h>
#include <stdint.h>
#include <unistd.h>

namespace {

// The system grows the stack up to its limit. So a fault this near its start is past that limit.
const uintptr_t REACH = uintptr_t(512) << 20;

uintptr_t start;
char handler_stack[1 << 18];

void on_fault(int, siginfo_t *fault, void *) {
    _exit(start - reinterpret_cast<uintptr_t>(fault->si_addr) < REACH ? 86 : 1);
}

__attribute__((constructor(101))) void watch() {
    start = reinterpret_cast<uintptr_t>(__builtin_frame_address(0));
    stack_t other = {};
    other.ss_sp = handler_stack;
    other.ss_size = sizeof handler_stack;
    sigaltstack(&other, nullptr);
    struct sigaction action = {};
    action.sa_sigaction = on_fault;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK;
    sigaction(SIGSEGV, &action, nullptr);
    sigaction(SIGBUS, &action, nullptr);
}

}  // namespace
