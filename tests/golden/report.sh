#!/usr/bin/env bash
# The page from `rastrum test --report` works in a browser, alone, and shows file names as text.
set -euo pipefail
rastrum=$1
browser=$(command -v chromium || command -v chromium-browser) || exit 77
unset RASTRUM_UPDATE_GOLDEN
rm -rf work && mkdir -p work/scenes && cd work

name='<img src=x onerror=document.title=1> & "é".json'
echo '{"size": [40, 30], "objects": [{"shape": "cube"}]}' | tee scenes/same.json >"scenes/$name"
"$rastrum" test scenes --update
echo '{"size": [20, 30], "objects": [{"shape": "cone"}]}' >"scenes/$name"
"$rastrum" test scenes --report report && exit 1

cat report/index.html - >probe.html <<'END'
<script>
addEventListener('load', () => {
  const slider = document.querySelector('.wipe input');
  const box = slider.getBoundingClientRect();
  const wipeTo = value => {
    slider.value = value;
    slider.dispatchEvent(new Event('input', {bubbles: true}));
    const under = document.elementsFromPoint(box.left + box.width / 4, box.top + 2);
    return under.find(element => element.tagName === 'IMG').alt;
  };
  const widths = [...document.images].map(image => image.naturalWidth);
  const heading = document.querySelector('h2').lastChild.data;
  document.body.dataset.seen =
      encodeURI([document.title, heading, widths, wipeTo(90), wipeTo(10)].join('|'));
});
</script>
END
rm -r report scenes

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --user-data-dir=profile "--window-size=1000,2000")
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)
seen=$("$browser" "${flags[@]}" --dump-dom probe.html 2>browser.log |
    sed -n 's/.*<body data-seen="\([^"]*\)".*/\1/p')
seen=${seen//&amp;/\&}
diff <(printf '%b\n' "${seen//%/\\x}") <(echo "Rastrum golden tests|$name|40,20,40,40,20|expected|actual")
