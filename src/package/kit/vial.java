public class vial {
    public static int vial(int K, int C, String tipo, int[] cuantos, int[] pos, String queHay) {
        // Tu programa va en este lugar. No escribas un main: lo tiene el evaluador.
        return 0;
    }
}
