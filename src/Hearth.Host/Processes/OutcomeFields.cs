namespace Hearth.Host;

public static class OutcomeFields
{
    extension(Outcome outcome)
    {
        /// <summary>The output of a program that ends each item with a zero byte.</summary>
        public string[] Fields => outcome.Output.Split('\0', StringSplitOptions.RemoveEmptyEntries);
    }
}
