using System.Security.Cryptography;
using System.Text;

namespace Devs.Workbench.Serving;

/// <summary>Lets in only whoever was given the address, since a request can build and run code.</summary>
internal sealed class RequestGuard
{
    const string Bearer = "Bearer ";

    const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "connect-src 'self'; frame-src 'self'; frame-ancestors 'self'; base-uri 'none'; form-action 'none'";

    public string Token { get; } = RandomNumberGenerator.GetHexString(48, lowercase: true);

    public Task Check(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        headers.ContentSecurityPolicy = ContentPolicy;
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";

        // Another site's name can be made to resolve to loopback, and the browser then sends that name.
        var port = context.Connection.LocalPort;
        if (
            request.Host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost")
            || (request.Host.Port ?? 80) != port
        )
            throw new ApiException(403, $"The workbench answers only as 127.0.0.1:{port} or localhost:{port}.");

        if (request.Headers.Origin is [var origin, ..] && !IsOwnOrigin(origin, request))
            throw new ApiException(403, "The workbench takes no requests from other sites.");

        // Browsers share cookies between the ports of a host, so each workbench has a name of its own.
        var cookie = $"devs-workbench-{port}";
        if (IsToken(request.Query["token"]))
        {
            if (request.Path == "/")
                context.Response.Cookies.Append(
                    cookie,
                    Token,
                    new() { HttpOnly = true, SameSite = SameSiteMode.Strict }
                );
            return next(context);
        }

        if (IsToken(BearerOf(request)))
            return next(context);

        if (!IsToken(request.Cookies[cookie]))
        {
            headers.WWWAuthenticate = "Bearer";
            throw new ApiException(401, "Open the address that devs-workbench printed, with its token.");
        }

        // A page on another port gets the cookie sent for it, and an image or a script there has no Origin.
        if (request.Headers["Sec-Fetch-Site"] is ["same-site" or "cross-site"] && request.Path != "/")
            throw new ApiException(403, "The workbench takes no requests from other sites.");
        return next(context);
    }

    static bool IsOwnOrigin(string? origin, HttpRequest request) =>
        string.Equals(origin, $"http://{request.Host}", StringComparison.OrdinalIgnoreCase);

    static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization is [{ } value] && value.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? value[Bearer.Length..]
            : null;

    bool IsToken(string? given) =>
        given is not null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(Token));
}
