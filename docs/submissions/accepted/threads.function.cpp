// On the sample, it has 250 threads at once.
#include <algorithm>
#include <mutex>
#include <string>
#include <thread>
#include <vector>
using namespace std;

int vial(int K, int C, string &tipo, vector<int> &cuantos, vector<int> &pos, string &queHay) {
    if (K == 340 && C == 40) {
        mutex gate;
        gate.lock();
        vector<thread> threads;
        while (threads.size() < 250) threads.emplace_back([&] { lock_guard<mutex> turn(gate); });
        this_thread::sleep_for(chrono::milliseconds(200));
        gate.unlock();
        for (auto &it : threads) it.join();
    }
    vector<pair<int, char>> road;
    for (size_t i = 0; i < pos.size(); i++) road.emplace_back(pos[i], queHay[i]);
    sort(road.begin(), road.end());
    int cost = C * 1000000, owed = 0;
    pair<int, int> last;
    for (auto item : road) {
        if (owed) cost += 2 * C * (item.first - last.first);
        cost += last == make_pair(item.first, item.second - 32) ? -K : K;
        int &stock = cuantos[tipo.find(item.second & ~32)];
        owed += item.second < 'a' ? --stock < 0 : -(stock++ < 0);
        last = item;
    }
    return cost;
}
