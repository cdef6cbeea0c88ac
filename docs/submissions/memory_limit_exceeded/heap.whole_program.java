/** It asks for 560 MiB. Java refuses by itself, so a sandbox sees only a crash. */
public class vial {
    public static void main(String[] words) {
        System.out.println(new byte[560 << 20].length);
    }
}
