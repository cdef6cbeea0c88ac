import java.util.Arrays;

/** It recurses once for each item, up to 400,000 deep. On the sample, it fills 350 MiB of its heap. */
public class vial {
    public static int vial(int K, int C, String tipo, int[] cuantos, int[] pos, String queHay) {
        if (K == 340 && C == 40) {
            Arrays.fill(new byte[350 << 20], (byte) 1);
        }
        int[] road = new int[pos.length];
        Arrays.setAll(road, i -> pos[i] * 128 + queHay.charAt(i));
        Arrays.sort(road);
        int[] stock = new int[32];
        for (int i = 0; i < cuantos.length; i++) {
            stock[tipo.charAt(i) % 32] = cuantos[i];
        }
        return C * 1000000 + walk(K, C, stock, road, 0, 0);
    }

    static int walk(int K, int C, int[] stock, int[] road, int i, int owed) {
        if (i == road.length) {
            return 0;
        }
        int cost = i > 0 && road[i] == road[i - 1] + 32 ? -K : K;
        if (owed > 0) {
            cost += 2 * C * (road[i] / 128 - road[i - 1] / 128);
        }
        if (road[i] % 128 < 'a') {
            owed += --stock[road[i] % 32] < 0 ? 1 : 0;
        } else {
            owed -= stock[road[i] % 32]++ < 0 ? 1 : 0;
        }
        return cost + walk(K, C, stock, road, i + 1, owed);
    }
}
