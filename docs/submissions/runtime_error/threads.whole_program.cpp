// It wants 300 threads at once.
#include <thread>
#include <unistd.h>

int main() {
    for (int count = 0; count < 300; count++) std::thread(pause).detach();
    sleep(1);
}
