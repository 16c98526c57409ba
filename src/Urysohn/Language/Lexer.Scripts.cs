namespace Urysohn.Language;

// What a script or an interactive session has round its mathematics: prompts, declarations and types.
internal sealed partial class Lexer
{
    /// <summary>Whether the text began with a prompt, so that a '>' at the start of a line is no comparison.</summary>
    private bool isSession;

    private bool SkipsScaffolding()
    {
        if (Last.Symbol is Symbol.End or Symbol.LineEnd or Symbol.Stop && (SkipsPrompt() || SkipsDeclaration()))
            return true;
        if (!Takes("\"\"\""))
            return Takes(": float") || Takes("-> float");
        int end = text.IndexOf("\"\"\"", position, StringComparison.Ordinal);
        position = end >= 0 ? end + 3 : throw Here.Error("this docstring is never closed.");
        return true;
    }

    private bool SkipsPrompt()
    {
        if (Last.Symbol == Symbol.Stop
            || !(isSession || Last.Symbol == Symbol.End || tokens.TrueForAll(token => token.Symbol == Symbol.LineEnd)))
        {
            return false;
        }

        if ((Takes("In[") || Takes("In [")) && TakeWhile(char.IsAsciiDigit) != "" && (Takes("]:=") || Takes("]:")))
            return isSession = true;
        position = start;
        if (Takes("julia>") || TakeWhile(c => c == '>') != "" || (isSession && Takes("... ")))
            return isSession = true;
        return false;
    }

    /// <summary>"import numpy", "restart", "ClearAll[y]" and "x, t = symbols('x t')", up to the end of the statement.</summary>
    private bool SkipsDeclaration()
    {
        string word = TakeWhile(IsLatin);
        bool declares = Spellings.Declarations.Contains(word) && word switch
        {
            "Clear" or "ClearAll" => Peek() == '[',
            "with" => Peek() == '(' && IsLatin(Peek(1)) && IsLatin(Peek(2)),
            "restart" or "clc" or "clear" when Peek() is ';' or ':' or '\n' => true,
            "from" when Last.Symbol == Symbol.Stop => false,
            _ => Peek() == ' ' && IsLatin(Peek(1)),
        };
        if (!declares && word != "")
        {
            TakeWhile(c => char.IsLetterOrDigit(c) || c is '_' or ',' or ' ');
            declares = Takes("=")
                && TakeWhile(c => char.IsAsciiLetter(c) || c is ' ' or '.').Split(' ', '.')[^1] is "symbols" or "Symbol" or "Function"
                && Takes("(");
        }

        if (declares)
            TakeWhile(c => c is not ('\n' or ';' or ':'));
        position = declares ? position + (Peek() == ':' ? 1 : 0) : start;
        return declares;
    }
}
