using Xunit.Sdk;

namespace Devs.Docs.Tests;

/// <summary>The manual's tests are worth something only if a wrong page fails them.</summary>
public class ExampleCheckTests
{
    [Theory]
    [InlineData("```csharp\nMissing();\n```")]
    [InlineData("```csharp\nvar unused = 1;\n```")]
    [InlineData("```csharp\nclass A;\nConsole.Write(1);\n```")]
    [InlineData("```csharp\nConsole.Write(1);\n```\n```text output\n2\n```")]
    [InlineData("1. In a list\r\n   ```cs\r\n   Missing();\r\n   ```\r\n")]
    [InlineData("```csharp\nclass A;\n```\n```text diagnostics\nerror DEVS003: none\n```")]
    [InlineData("```csharp\npublic class A { [Xunit.Fact] public void B() => Xunit.Assert.True(false); }\n```")]
    public async Task A_wrong_example_fails(string markdown)
    {
        var page = Page.Examples(markdown);
        var example = Assert.Single(page);
        await Assert.ThrowsAsync<TrueException>(() => ExampleCheck.Verify(example, page));
    }

    [Theory]
    [InlineData("```csharp skip\nMissing();\n```")]
    [InlineData("```text output\n1\n```")]
    [InlineData("```csharp no-run\nConsole.Write(1);\n```\n```text output\n1\n```")]
    public void A_claim_that_would_go_unchecked_is_refused(string markdown) =>
        Assert.Throws<FormatException>(() => Page.Examples(markdown));
}
