// It fills 560 MiB, and then passes the time limit too.
volatile char pages[560 << 8][4096];

int main() {
    for (;;)
        for (auto &page : pages) page[0] = 1;
}
