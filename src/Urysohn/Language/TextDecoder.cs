using System.Text;
using System.Text.Unicode;

namespace Urysohn.Language;

/// <summary>Turns the bytes of a file into text, whichever way an editor saved it.</summary>
internal static class TextDecoder
{
    private const int MaxBytes = 4 * Limits.Characters + 4;

    public static string Read(Stream stream)
    {
        using MemoryStream bytes = new();
        byte[] block = new byte[4096];
        for (int count; (count = stream.Read(block)) > 0;)
        {
            bytes.Write(block, 0, count);
            if (bytes.Length > MaxBytes)
                throw new EquationException($"the input is too long: an equation may have {Limits.Characters} characters.");
        }

        byte[] all = bytes.ToArray();
        string text = EncodingOf(all).GetString(all);
        return text.Any(c => c < ' ' && c is not ('\t' or '\n' or '\r' or '\f' or '\v'))
            ? throw new EquationException("the input is binary, not text. Save the equation as a plain text file.")
            : text;
    }

    private static Encoding EncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,

        // Without a mark, UTF-16 shows itself by the zero half of each ASCII character.
        _ when ZerosFrom(1, bytes) > bytes.Length / 8 && ZerosFrom(1, bytes) > ZerosFrom(0, bytes) => Encoding.Unicode,
        _ when ZerosFrom(0, bytes) > bytes.Length / 8 => Encoding.BigEndianUnicode,
        _ when Utf8.IsValid(bytes) => Encoding.UTF8,
        _ => CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
    };

    private static int ZerosFrom(int parity, byte[] bytes) => bytes.Where((value, i) => value == 0 && i % 2 == parity).Count();
}
