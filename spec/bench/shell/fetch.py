"""Makes 200 requests to the URL in the file "url"."""
from urllib.request import urlopen

url = open("url").read().strip()
print(sum(len(urlopen(f"{url}?n={n}").read().decode()) for n in range(200)))
